"""The made-up shop on a real `serve`: using it, hurting it, and checking that it has recovered."""

import json
import re
import subprocess
import sys
from contextlib import ExitStack, closing, contextmanager, suppress
from decimal import Decimal
from http.client import HTTPConnection
from itertools import count
from typing import NamedTuple
from urllib.parse import urlencode

import psutil
from celery import Celery
from django.conf import settings

from coatledger import connections
from facilities.locks import Lock
from tests.faults.database import Database
from tests.pages import Form
from tests.stack import ROOT, Server, wait_for

# It stays to run `recompute` for each line that it is sent, as starting anew takes seconds.
SET_UP = """
import json, sys, django
django.setup()
from django.test import Client
from api.models import Token
from coatledger.cli import main
from facilities.models import Membership
from tests import plants
shop = plants.load(plants.SHOP)
# With this many, an export is a job.
for number in range(6):
    plants.attach(shop, b"Made up %d" % number)
user = plants.member(shop, "manager")
user.email = "manager@example.com"
user.save()
client = Client()
client.force_login(user, "django.contrib.auth.backends.ModelBackend")
token = Token.issue(Membership.objects.get(), "Tests")
print(json.dumps([token, client.cookies["coatledger"].value]), flush=True)
django.db.connection.close()
for line in sys.stdin:
    main(["recompute"], standalone_mode=False)
    print("done", flush=True)
"""
API, PAGES = "/api/v1/facilities/SHOP/", "/facilities/1/"
# The shop has used 10 gal of paint on this day.
DAY = "2025-03-03"
MARKS = "facilities_stalemark"
CSRF = "x" * 32


class Answer(NamedTuple):
    status_code: int
    content: bytes
    headers: object

    def json(self):
        return json.loads(self.content)


class Site:
    """Its scheduler is paused, so that no test is rescued by the minute's sweep, or upset by it."""

    def __init__(self, installation):
        self.installation = installation
        self.database = Database(installation.home)
        self.acknowledged = set()
        self.port = 0
        self._numbers = count()
        self._running = ExitStack()

    def __enter__(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        command, environment = [sys.executable, "-c", SET_UP], self.installation.environment
        try:
            with self.database.server.running():
                helper = subprocess.Popen(command, env=environment, cwd=ROOT, **pipes)
                self._helper = self._running.enter_context(helper)
                self._token, self._session = json.loads(helper.stdout.readline())
            self.start()
            self.wait_until_idle()
        except BaseException:
            self._running.close()
            raise
        return self

    def __exit__(self, *error):
        self._running.close()

    # Processes

    def start(self):
        starting = self.installation.starting("serve", f"--port={self.port}")
        self.server = Server(self._running.enter_context(starting))
        self.port = int(self.server.address.rpartition(":")[2])
        self.pause_scheduler()

    def pause_scheduler(self):
        """Between two messages, or it would keep its lock on the queue."""
        scheduler = self.service("beat")
        self._running.callback(kill, [scheduler])
        sending = "pg_stat_activity WHERE query ~ 'pgmq.send' AND state <> 'idle'"
        sending += " AND pid <> pg_backend_pid()"

        def pause():
            scheduler.suspend()
            if is_sending := self.database.count(sending):
                scheduler.resume()
            return not is_sending

        wait_for(pause)

    def let_scheduler_find_the_work(self):
        """A worker that dies may take its successor's messages with it, until the next minute."""
        self.service("beat").resume()
        wait_for(lambda: not self.database.count(MARKS), 150)
        self.pause_scheduler()

    def service(self, word):
        def find():
            for process in psutil.Process(self.server.process.pid).children():
                with suppress(psutil.NoSuchProcess):
                    if word in process.cmdline():
                        return process
            return None

        return wait_for(find)

    def send(self, task, *arguments, times=1):
        """Queue a task, as the scheduler or a web server would."""
        url, options = connections.broker(connections.database(self.installation.home))
        app = Celery(set_as_current=False, fixups=[], broker=url, broker_transport_options=options)
        app.conf.task_queues = settings.CELERY_TASK_QUEUES
        with app, app.connection_for_write() as broker:
            for _ in range(times):
                app.send_task(task, arguments, connection=broker)

    # Requests

    def request(self, method, path, body=None, **headers):
        headers |= {
            "Authorization": f"Bearer {self._token}",
            "Cookie": f"coatledger={self._session}; csrftoken={CSRF}",
            "X-CSRFToken": CSRF,
        }
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return Answer(response.status, response.read(), response.headers)

    def get(self, path):
        return self.request("GET", path)

    def post(self, path, fields):
        kind = {"Content-Type": "application/x-www-form-urlencoded"}
        fields = {name: value for name, value in fields.items() if name != "csrfmiddlewaretoken"}
        return self.request("POST", path, urlencode(fields, doseq=True), **kind)

    def try_to_save(self, day=DAY, materials=("XYL", "XYL"), note=""):
        """Two entries in one request, each of half a gallon."""
        number = next(self._numbers)
        entry = {"date": day, "operation": "B1", "quantity": "0.5", "unit": "gal", "note": note}
        rows = [
            entry | {"id": f"{number}{half}", "material": material}
            for half, material in zip("ab", materials, strict=True)
        ]
        kind = {"Content-Type": "application/json"}
        answer = self.request("POST", f"{API}usage/bulk/", json.dumps(rows), **kind)
        if answer.status_code < 300:
            self.acknowledged.add(number)
        return answer

    def save(self, *entries):
        answer = self.try_to_save(*entries)
        assert answer.status_code == 200, answer.content

    def exceed(self, day):
        """At 5 lb/gal, of which the manager is told by mail."""
        self.save(day, ("PAINT", "XYL"))

    def preview_import(self, day):
        """300 rows that are large enough to be a job. Gives the form that stores them."""
        text = "date,operation,material,quantity,unit,note\n"
        text += f"{day},TANK,PAINT,1,gal,{'Made up. ' * 20}\n" * 300
        preview = self.post(f"{PAGES}imports/new/", {"table": "usage", "pasted": text})
        address = preview.headers["Location"]
        wait_for(lambda: b"<progress" not in self.get(address).content)
        return Form(self, address)

    def problem(self):
        answer = self.get("/healthz")
        assert answer.status_code == (503 if "problem" in answer.json() else 200)
        return answer.json().get("problem")

    def result(self):
        """The day's result, and whether it is being updated."""
        page = self.get(f"{API}results/?requirement=DAILY&from={DAY}&to={DAY}").json()
        return page["results"][0], page["updating"]

    # Moments

    @contextmanager
    def worker_in_mid_job(self):
        """It has written an entry's results, and has yet to commit them."""
        with ExitStack() as held:
            with self.database.holding(Lock.REFRESHING):
                self.save()
                held.enter_context(self.database.barring_writes(MARKS))
            yield self.database.wait_until_stuck(having_written="compliance_result")

    @contextmanager
    def worker_stopped(self):
        """Between jobs, and with its last look at the queue over, so that it has taken none."""
        looking = "pg_stat_activity WHERE query ~ 'pgmq.read' AND application_name = ''"
        looking += " AND state = 'active' AND pid <> pg_backend_pid()"
        self.wait_until_idle()
        with paused(self.service("worker")):
            wait_for(lambda: not self.database.count(looking))
            yield

    def wait_until_idle(self):
        work = (MARKS, "pgmq.q_celery WHERE vt < now()", "pg_locks WHERE locktype = 'advisory'")
        wait_for(lambda: not any(map(self.database.count, work)), 60)

    def assert_recovered(self):
        """With no prompting: every acknowledged request is stored whole, and results are right."""
        self.wait_until_idle()
        references = self.database.column("SELECT reference FROM records_usage")
        halves = {each for each in references if re.fullmatch(r"\d+[ab]", each)}
        requests = {int(each[:-1]) for each in halves}
        assert requests >= self.acknowledged
        assert sum(each in halves for each in references) == 2 * len(requests)

        on_the_day = f"records_usage WHERE day = '{DAY}' AND reference ~ '^[0-9]+a$'"
        thinner = self.database.count(on_the_day)
        by_hand = Decimal(10 * 3 + thinner * 7) / (10 + thinner)
        assert abs(Decimal(self.result()[0]["value"]) - by_hand) < Decimal("1e-8")

        converged = self._outcomes()
        print(file=self._helper.stdin, flush=True)
        assert self._helper.stdout.readline() == "done\n"
        assert self._outcomes() == converged
        assert self.problem() is None

    def _outcomes(self):
        query = "SELECT (to_jsonb(each) - 'id')::text FROM {} each ORDER BY 1"
        tables = ("compliance_result", "compliance_finding", "compliance_dayflag")
        return [self.database.column(query.format(table)) for table in tables]


def kill(processes):
    """All at one moment, so that none of them can answer another's end."""
    for action in (psutil.Process.suspend, psutil.Process.kill):
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                action(process)


@contextmanager
def paused(*processes):
    with ExitStack() as resuming:
        for process in processes:
            process.suspend()
            resuming.callback(process.resume)
        yield
