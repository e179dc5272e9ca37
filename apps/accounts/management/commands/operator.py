from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from apps.accounts.models import User


class Command(BaseCommand):
    help = "Let an account see the queues, at /operations/. It sees no more of anyone's work."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--revoke", action="store_true")

    def handle(self, *args: Any, email: str, revoke: bool, **options: Any) -> None:
        if not User.objects.filter(email=email.strip().lower()).update(is_operator=not revoke):
            raise CommandError(f"No account has the address {email}.")
        self.stdout.write(f"{email} is {'no longer' if revoke else 'now'} an operator.")
