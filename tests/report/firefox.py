"""Firefox over WebDriver BiDi, with the few calls of Playwright's page that the tests need.

Playwright drives only its own builds of Firefox, and Debian has no geckodriver.
"""

import itertools
import json
import subprocess
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest
import support

_KEYS = {"Enter": "\ue007", "Escape": "\ue00c", "ArrowLeft": "\ue012", "ArrowRight": "\ue014"}
_LISTENING = "WebDriver BiDi listening on "


@contextmanager
def firefox(profile):
    websocket = pytest.importorskip("websocket", reason="needs websocket-client")
    command = [support.program("firefox-esr", "HUBNET_FIREFOX"), "--headless", "--no-remote"]
    # It listens on loopback, at a free port, which it announces.
    command += ["--profile", str(profile), "--remote-debugging-port", "0"]
    (profile / "user.js").write_text('user_pref("network.dns.disabled", true);\n')
    log = profile / "log"
    with (
        log.open("w") as output,
        subprocess.Popen(command, stdout=output, stderr=output) as process,
    ):
        try:
            for _ in range(1200):
                if _LISTENING in log.read_text():
                    break
                with pytest.raises(subprocess.TimeoutExpired):
                    process.wait(0.1)
            address = log.read_text().split(_LISTENING)[1].split()[0]
            options = {"timeout": 120, "suppress_origin": True, "http_no_proxy": ["127.0.0.1"]}
            with closing(websocket.create_connection(f"{address}/session", **options)) as socket:
                yield Page(socket)
        finally:
            process.terminate()


class Page:
    def __init__(self, socket):
        self._socket, self._ids, self.problems = socket, itertools.count(), []
        self._send("session.new", capabilities={})
        self._send("session.subscribe", events=["log.entryAdded"])
        self._context = self._send("browsingContext.getTree")["contexts"][0]["context"]
        self.mouse = SimpleNamespace(move=self._mouse, click=lambda x, y: self._mouse(x, y, 1))
        self.keyboard = SimpleNamespace(press=self._press)

    def goto(self, address):
        size = {"width": 1280, "height": 800}
        self._send("browsingContext.setViewport", context=self._context, viewport=size)
        self._send("browsingContext.navigate", context=self._context, url=address, wait="complete")

    def evaluate(self, function):
        expression = f"(async () => JSON.stringify((await ({function})()) ?? null))()"
        target = {"context": self._context}
        reply = self._send(
            "script.evaluate", expression=expression, target=target, awaitPromise=True
        )
        assert reply["type"] == "success", reply["exceptionDetails"]["text"]
        return json.loads(reply["result"]["value"])

    def _mouse(self, x, y, clicks=0):
        click = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._perform(
            "pointer", [{"type": "pointerMove", "x": round(x), "y": round(y)}, *click * clicks]
        )

    def _press(self, key):
        self._perform("key", [{"type": kind, "value": _KEYS[key]} for kind in ("keyDown", "keyUp")])

    def _perform(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self._send("input.performActions", context=self._context, actions=[source])

    def _send(self, method, **params):
        number = next(self._ids)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv())).get("id") != number:
            if message.get("params", {}).get("level") in ("error", "warn"):
                self.problems.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]
