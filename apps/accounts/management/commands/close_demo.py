from typing import Any

from django.contrib.auth.hashers import make_password
from django.core.management.base import BaseCommand

from apps.accounts.demo import demo_accounts


class Command(BaseCommand):
    help = "Stop every member of the sample companies from logging in. Their records stay."
    requires_system_checks = []  # One of them fails until this has run.

    def handle(self, *args: Any, **options: Any) -> None:
        closed = demo_accounts().update(is_active=False, password=make_password(None))
        self.stdout.write(f"Closed {closed} demo accounts.")
