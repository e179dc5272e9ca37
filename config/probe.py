"""`python -m config.probe`: the status is 0 if the web server beside it is ready. A container's health check."""

import http.client
import sys
from contextlib import closing


def answers(port: int, path: str) -> bool:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=20)) as connection:
        try:
            connection.request("GET", path)
            return connection.getresponse().status == http.HTTPStatus.OK
        except (OSError, http.client.HTTPException):
            return False


if __name__ == "__main__":
    from config.gunicorn import bind

    sys.exit(not answers(int(bind.rpartition(":")[2]), "/ready"))
