"""A real mail server and a real HTTP receiver on loopback. Each keeps its port while it is down."""

import asyncio
import email
import email.policy
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from aiosmtpd.controller import Controller

LOOPBACK = "127.0.0.1"


def reserve(port=0):
    """A socket that refuses connections, and keeps anything else off its port."""
    held = socket.socket()
    held.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    held.bind((LOOPBACK, port))
    return held


class _Server:
    def __init__(self):
        self._held = reserve()
        self._running = None
        self.port = self._held.getsockname()[1]
        self.received = []
        # Cleared, it takes a message and then says nothing.
        self.answering = threading.Event()
        self.answering.set()

    def up(self, **options):
        self._held.close()
        self._running = self._start(**options)

    def down(self):
        if self._running:
            self._stop()
            self._running, self._held = None, reserve(self.port)

    def __enter__(self):
        self.up()
        return self

    def __exit__(self, *error):
        self.answering.set()
        self.down()
        self._held.close()


class MailServer(_Server):
    def __init__(self):
        super().__init__()
        self.unknown = set()
        self.is_stalling = False

    def _start(self, **options):
        controller = Controller(self, LOOPBACK, self.port, server_hostname="test", **options)
        controller.start()
        return controller

    def _stop(self):
        self._running.stop()

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        if address in self.unknown:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        while not self.answering.is_set():
            self.is_stalling = True
            await asyncio.sleep(0.02)
        self.received.append(email.message_from_bytes(envelope.content, policy=email.policy.SMTP))
        return "250 OK"

    @property
    def subjects(self):
        return [message["Subject"] for message in self.received]


class Post(NamedTuple):
    path: str
    headers: object
    body: bytes


class Receiver(_Server):
    def __init__(self):
        super().__init__()
        self.address = f"http://{LOOPBACK}:{self.port}"
        self.status, self.headers = 204, {}

    def _start(self, tls=None):
        server = ThreadingHTTPServer((LOOPBACK, self.port), _Handler)
        server.receiver = self
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        return server

    def _stop(self):
        self._running.shutdown()
        self._running.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server.receiver
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        receiver.received.append(Post(self.path, self.headers, body))
        self.send_response(receiver.status)
        for name, value in receiver.headers.items():
            self.send_header(name, value)
        try:
            # An answer that trickles, and never ends.
            while not receiver.answering.wait(0.05):
                self.send_header("Still", "here")
                self.flush_headers()
            self.end_headers()
        except ConnectionError:
            pass

    do_GET = do_POST  # noqa: N815

    def log_message(self, *arguments):
        pass
