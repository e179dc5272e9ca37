from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.crowd import lists, multiply


def test_no_list_takes_more_queries_as_it_grows(desk):
    def queries():
        for name, fetch in pages.items():
            with CaptureQueriesContext(connection) as captured:
                fetch()
            yield name, len(captured)

    pages = lists(seal := desk.sealed())
    multiply(seal, [0, 4, 41])
    few = dict(queries())
    multiply(seal, range(100, 160))
    assert dict(queries()) == few
    assert max(few.values()) <= 12
    assert pages["projects, searched"]().text.count('class="title"') == 2
    assert pages["all reviews, searched"]().text.count('class="title"') == 2
