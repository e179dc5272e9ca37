"""A user of a running server with no browser: for tests of faults, and for load."""

import re

import httpx

from tests.support.inputs import ADDRESS


class Visitor:
    def __init__(self, url):
        self.client = httpx.Client(base_url=url, timeout=60, trust_env=False)

    def get(self, path, **options):
        return self.client.get(path, **options)

    def post(self, path, data=None, **options):
        if "csrftoken" not in self.client.cookies:
            self.get("/accounts/login/")
        return self.client.post(path, data=data, headers={"X-CSRFToken": self.client.cookies["csrftoken"]}, **options)

    def made(self, path, data=None):
        """Post a form that must be accepted, and give the address that it leads to."""
        response = self.post(path, data)
        assert response.status_code == 302, (path, response.status_code, response.text[-3000:])
        return response.headers["Location"]

    def logged_in(self, email, password):
        self.made("/accounts/login/", {"login": email, "password": password})
        return self

    def signed_up(self, email):
        details = {"name": "Pat Example", "company": "Example Solar", "email": email, "password1": "pier-and-post-42"}
        self.made("/accounts/signup/", details)
        return self

    def new_site(self, name="Barn field"):
        """The address of its ground mount's form."""
        page = self.get(self.made("/projects/new/", {"name": name} | ADDRESS)).text
        return re.search(r"/sites/[-0-9a-f]+/add/ground-mount/", page)[0]
