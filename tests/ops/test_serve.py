import os
import signal
import socket
import sys
from unittest.mock import patch
from urllib.request import ProxyHandler, build_opener

import pytest

from apps.accounts.demo import INSTALLER, create_demo_accounts
from apps.ops import serve_command, supervisor
from apps.ops.cli import main
from tests.support.product import Product, is_alive
from tests.support.visitor import Visitor
from tests.support.waiting import wait_for

SIGNALS = [signal.SIGINT, signal.SIGHUP]  # Every Product is stopped by SIGTERM.
if sys.platform == "linux":
    SIGNALS.append(signal.SIGKILL)
GROW_THE_LOG = """
import os
from django.db import connection
for statement in ("CREATE TABLE large AS SELECT zeroblob(30000000)", "CREATE TABLE small (a)"):
    connection.cursor().execute(statement)
    print(os.path.getsize(f"{connection.settings_dict['NAME']}-wal"))
"""


@pytest.fixture(scope="module")
def own_product():
    previous = signal.signal(signal.SIGHUP, signal.SIG_DFL)  # In case the tests run under nohup.
    with Product() as product:
        yield product
    signal.signal(signal.SIGHUP, previous)


@pytest.mark.parametrize("number", SIGNALS, ids=lambda number: number.name)
def test_a_signal_leaves_no_process_behind(own_product, number):
    if own_product.process.poll() is not None:
        own_product.start()
    processes = own_product.processes()
    assert processes
    Visitor(own_product.url).signed_up(f"{number.name}@example.com")

    own_product.process.send_signal(number)
    assert own_product.process.wait(60) == (-number if number == signal.SIGKILL else 0)
    wait_for(lambda: not any(map(is_alive, processes)))
    assert "Traceback" not in own_product.output()
    if number != signal.SIGKILL:  # The database's one file then holds everything, for whoever copies it.
        assert not list(own_product.data_dir.glob("*-wal"))


def test_the_databases_log_gives_back_what_it_grew_by():
    sizes = Product(env={"DATABASE_URL": ""}).shell(GROW_THE_LOG).split()
    assert [int(size) > 20_000_000 for size in sizes] == [True, False]


def test_static_files_are_served_with_debug_off(product):
    with build_opener(ProxyHandler({})).open(f"{product.url}/static/rackstamp.css") as response:
        assert response.headers.get_content_type() == "text/css"


def test_a_port_in_use_is_explained(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", f"--port={port}"]) == 1
    assert f"Port {port} is already in use" in capsys.readouterr().err


def test_a_child_that_keeps_dying_is_given_up():
    child = supervisor.Child("quitter", lambda: sys.exit(3))
    for _ in range(supervisor.MAX_ERRORS_PER_MINUTE):
        supervisor.keep_running(child)
        child.process.join()
        assert child.process.exitcode == 3
    with pytest.raises(supervisor.CrashLoop, match="quitter"):
        supervisor.keep_running(child)


def test_a_child_that_keeps_being_killed_is_started_again():
    child = supervisor.Child("victim", lambda: os.kill(os.getpid(), signal.SIGKILL))
    for _ in range(2 * supervisor.MAX_ERRORS_PER_MINUTE):
        supervisor.keep_running(child)
        child.process.join()
        assert child.process.exitcode == -signal.SIGKILL


def test_a_child_that_will_not_stop_is_killed(tmp_path):
    command = ["sh", "-c", 'trap "" TERM; touch "$0"; sleep 600', tmp_path / "ready"]
    child = supervisor.Child("mule", lambda: os.execvp("sh", command))
    supervisor.keep_running(child)
    process = child.process
    wait_for((tmp_path / "ready").exists)
    supervisor.stop([child], 0.1)
    assert process.exitcode == -signal.SIGKILL


@pytest.mark.django_db
def test_demo_data_goes_only_into_a_database_without_users():
    def commands_run(demo):
        with patch.object(serve_command, "call_command") as call_command:
            serve_command.prepare_database(demo, 8000)
        return [call.args[0] for call in call_command.call_args_list]

    assert commands_run(demo=False) == ["migrate"]
    assert commands_run(demo=True) == ["migrate", "load_demo"]
    create_demo_accounts()
    assert commands_run(demo=True) == ["migrate"]


@pytest.mark.django_db
def test_demo_logins_are_printed_only_if_they_exist():
    assert INSTALLER.email not in serve_command.welcome(8000)
    create_demo_accounts()
    assert f"{INSTALLER.email}  password: {INSTALLER.password}" in serve_command.welcome(8000)
