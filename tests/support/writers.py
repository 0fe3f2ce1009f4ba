"""Operators who keep writing through a fault, and a screen that keeps following, as the real ones do."""

import json
import threading
import time
import uuid

import httpx
from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

from scripts.stack import wait_for

MOST_WRITES = 3000


class Busy:
    def __init__(self, url, token, fire, **tls):
        self.url, self.fire, self.tls = url, fire, tls
        self.headers = {"Authorization": f"Bearer {token}"}
        self.acknowledged, self.seen, self.surprises = [], [], []
        self.cursor = self.start = fire.api.get("situation/")["cursor"]
        self._stop_writing, self._stop_following = threading.Event(), threading.Event()
        self._threads = [
            threading.Thread(target=job, daemon=True) for job in (self._write, self._write, self._follow)
        ]

    def __enter__(self):
        for thread in self._threads:
            thread.start()
        self.wait_for_more()
        return self

    def __exit__(self, *failure):
        self._stop_writing.set()
        self._stop_following.set()

    def wait_for_more(self, count=4):
        wanted = len(self.acknowledged) + count
        wait_for(lambda: len(self.acknowledged) >= wanted, "writes to be accepted", 120)

    def assert_nothing_was_lost_or_doubled(self):
        self._stop_writing.set()
        for writer in self._threads[:2]:
            writer.join(120)
        logged = [entry["text"] for entry in self.fire.log("note") if entry["cursor"] > self.start]
        assert self.surprises == []
        assert len(logged) == len(set(logged)) and set(self.acknowledged) <= set(logged)
        end = self.fire.api.get("situation/")["cursor"]
        wait_for(lambda: self.cursor >= end, "the screen to catch up", 120)
        assert self.seen[: end - self.start] == list(range(self.start + 1, end + 1))

    def _write(self):
        key, verify = uuid.uuid4().hex, self.tls.get("ssl", True)
        with httpx.Client(headers=self.headers, timeout=30, trust_env=False, verify=verify) as client:
            for _attempt in range(MOST_WRITES):
                if self._stop_writing.wait(0.1):
                    return
                try:
                    path = f"{self.url}/api/v1/{self.fire.path}notes/"
                    response = client.post(path, json={"text": key}, headers={"Idempotency-Key": key})
                except httpx.TransportError:
                    continue
                if response.status_code == 201:
                    self.acknowledged.append(key)
                    key = uuid.uuid4().hex
                elif response.status_code not in (502, 503, 504):
                    self.surprises.append((response.status_code, response.text[:200]))

    def _follow(self):
        while not self._stop_following.is_set():
            address = f"{self.url.replace('http', 'ws')}/ws/live/?after={self.cursor}"
            try:
                with connect(address, additional_headers=self.headers, proxy=None, **self.tls) as socket:
                    while not self._stop_following.is_set():
                        frame = json.loads(socket.recv(10))
                        self.seen += [event["cursor"] for event in frame["events"]]
                        self.cursor = frame["cursor"]
            except (OSError, WebSocketException):
                time.sleep(0.3)
