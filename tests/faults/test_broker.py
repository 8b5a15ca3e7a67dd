"""A real Redis that hangs, and that dies."""

import time

import psutil
import pytest

from tests.faults.site import MARKS, Site, paused
from tests.servers import RedisServer
from tests.stack import Installation


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    with RedisServer(tmp_path_factory.mktemp("redis")) as server:
        yield server


@pytest.fixture(scope="module")
def site(redis, tmp_path_factory):
    with Site(Installation(tmp_path_factory.mktemp("home"), CELERY_BROKER_URL=redis.url)) as site:
        site.save()
        site.wait_until_idle()
        assert redis.client().info("commandstats")["cmdstat_lpush"]["calls"]
        yield site


def assert_saving_is_quick(site):
    began = time.monotonic()
    for _ in range(5):
        site.save()
    # One try at the broker would take longer.
    assert time.monotonic() - began < 5
    assert site.database.count(MARKS) == 5
    assert site.result()[0]["status"] == "updating"


def test_saving_goes_on_while_the_broker_hangs(site, redis):
    with paused(psutil.Process(redis.process.pid)):
        assert_saving_is_quick(site)
    site.assert_recovered()


def test_saving_goes_on_while_the_broker_is_down_and_work_resumes_though_it_is_empty(site, redis):
    redis.down()
    assert_saving_is_quick(site)
    # So that the web server sends nothing late, and the worker must look for itself.
    with paused(*site.service("gunicorn").children()):
        redis.up()
        site.wait_until_idle()

    # Messages flow again too.
    site.save()
    site.assert_recovered()
