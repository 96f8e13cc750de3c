"""The page that checks, used from disk in headless Chromium. `make verified` runs this."""

import json
import os
import re
import shutil
import subprocess
import sys
import threading
from collections import defaultdict
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

import outerpaths

ROOT = Path(__file__).parents[2]
COMMAND = ROOT / "build/outercheck-verified"
SCRIPT = ROOT / "build/outercheck-verified.js"
CORPUS = sorted((ROOT / "tests/checker/corpus").rglob("*.json"))
SQUARE_FILE = ROOT / "docs/examples/square-certificate.json"
SQUARE = json.loads(SQUARE_FILE.read_text())
CROSSING_FILE = ROOT / "docs/examples/crossing.json"
# Only a test that fails waits this long.
PATIENCE = 900
CHROMIUM_FLAGS = """
    --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage
"""
# The real checker, except that a certificate of one of these words makes it misbehave.
MISHAPS = """
{
  const real = outercheck, deeper = () => 1 + deeper();
  const mishaps = new Map(Object.entries({
    endless: () => { for (;;); },
    stack: deeper,
    memory: () => new ArrayBuffer(2 ** 52),
    "exit 4": () => ({ code: 4, output: "", errors: "no verdict: Stack overflow" }),
    "exit 1": () => ({ code: 1, output: "ACCEPTED certificate: 0 nodes\\n", errors: "" }),
    silent: () => ({ code: 0, output: "", errors: "" }),
  }));
  globalThis.outercheck = (words, files) =>
    (mishaps.get(new TextDecoder().decode(files.get("certificate"))) ?? real)(words, files);
}
// Neither this nor the next line may end the element: </script><script>document.title = ""
// <!-- <script> {{script}}
"""


def assembled(checker, folder):
    (folder / "checker.js").write_text(checker)
    assemble = ROOT / "proofs/coq/page/assemble.py"
    subprocess.run([sys.executable, assemble, "checker.js", "page.html"], cwd=folder, check=True)
    return folder / "page.html"


@pytest.fixture(scope="module")
def html(tmp_path_factory):
    return assembled(SCRIPT.read_text(), tmp_path_factory.mktemp("page"))


@pytest.fixture(scope="module")
def html_with_mishaps(tmp_path_factory):
    return assembled(f"{SCRIPT.read_text()};{MISHAPS}", tmp_path_factory.mktemp("mishaps"))


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    assert chromium and driver, "install Debian's chromium and chromium-driver"
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in CHROMIUM_FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SE_OFFLINE", "true")
        patch.setenv("SE_AVOID_STATS", "true")
        patch.setenv("no_proxy", "localhost,127.0.0.1")
        with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
            chrome.set_script_timeout(PATIENCE)
            chrome.command_executor.client_config.timeout = PATIENCE
            yield chrome


class Page:
    """What a person can do with the page, and read on it."""

    def __init__(self, browser, html, folder):
        self.browser, self.folder = browser, folder
        self.resize(1000)
        self.prefer("light")
        browser.get("about:blank")
        browser.get_log("browser")
        browser.get_log("performance")
        browser.get(html.as_uri())

    def devtools(self, method, **parameters):
        return self.browser.execute_cdp_cmd(method, parameters)

    def resize(self, width):
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.devtools("Emulation.setDeviceMetricsOverride", **screen)

    def prefer(self, scheme):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.devtools("Emulation.setEmulatedMedia", features=features)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector="#result"):
        return " ".join(found.text for found in self.find_all(selector))

    def click(self, selector):
        self.find(selector).click()

    def pick(self, *values, among="input"):
        for value in values:
            self.click(f'{among}[value="{value}"]')

    def picked(self):
        return [found.get_attribute("value") for found in self.find_all("input:checked")]

    def unfold(self):
        for summary in self.find_all("details:not([open]) > summary"):
            summary.click()

    def claim(self, decision, kind, number):
        self.click("#add-claimed")
        row = "#claimed > :last-child"
        Select(self.find(f"{row} .decision")).select_by_value(decision)
        Select(self.find(f"{row} .kind")).select_by_value(kind)
        self.find(f"{row} input").send_keys(number)

    def written(self, content, name):
        if isinstance(content, Path):
            return content
        content = json.dumps(content) if isinstance(content, dict) else content
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self.folder / name

    def choose(self, content, slot="certificate", name=None):
        self.find(f"#{slot} input").send_keys(str(self.written(content, name or f"{slot}.json")))

    def drop(self, selector, *paths):
        middle = """
            arguments[0].scrollIntoView({ block: "center" });
            const { x, y, width, height } = arguments[0].getBoundingClientRect();
            return { x: x + width / 2, y: y + height / 2 };
        """
        place = self.browser.execute_script(middle, self.find(selector))
        data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
        shown = "#certificate, #instance"
        before = self.text(shown)
        for step in "dragEnter", "dragOver", "drop":
            self.devtools("Input.dispatchDragEvent", type=step, data=data, **place)
        self.wait(lambda: self.text(shown) != before)

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def has_focus(self, selector):
        return self.browser.switch_to.active_element == self.find(selector)

    def tab_to(self, selector):
        for _ in range(60):
            self.press(Keys.TAB)
            if self.has_focus(selector):
                return
        pytest.fail(f"the keyboard does not reach {selector}")

    def wait(self, condition):
        WebDriverWait(self.browser, PATIENCE, poll_frequency=0.1).until(lambda _: condition())

    def state(self):
        return self.find("#result").get_attribute("data-state")

    def outcome(self):
        self.wait(lambda: self.state() != "running")
        return self.state()

    def check(self, button="#check"):
        self.click(button)
        return self.outcome()


@pytest.fixture
def page(browser, html, tmp_path):
    yield Page(browser, html, tmp_path)
    assert [entry for entry in browser.get_log("browser") if entry["source"] == "javascript"] == []


@pytest.fixture
def troubled_page(browser, html_with_mishaps, tmp_path):
    return Page(browser, html_with_mishaps, tmp_path)


def square(*sections, **instance):
    kept = {name: SQUARE[name] for name in ("format", *sections)}
    return kept | {"instance": SQUARE["instance"] | instance}


def pairs(*names, **keys):
    return [{"source": source, "target": target, **keys} for source, target in names]


def path_certificate(**sections):
    """One request along a path of two edges, which every restriction lets through."""
    instance = {"edges": pairs("ab", "bc"), "requests": pairs("ac")}
    return {"format": "outerpaths-certificate/4", "instance": instance, **sections}


ONE_PATH = {"problem": "edp", "value": 1, "paths": [{"request": 0, "nodes": ["a", "b", "c"]}]}
LEAF = {"leaf": {"scale": 1, "lengths": {}}}
ONE_LEAF = {"problem": "edp", "value": 1, "edges": pairs("ab", "bc"), "steps": [LEAF]}
PLAIN = path_certificate(routing=ONE_PATH, proof=ONE_LEAF)
NODE_DISJOINT = PLAIN | {"proof": ONE_LEAF | {"restrictions": ["node-disjoint"]}}
LENGTH_LEAF = {"leaf": {"scale": 1, "lengths": [1, 1]}}
LEAST_LENGTH = path_certificate(
    full_routing=ONE_PATH | {"objective": "length", "value": 2},
    lower_bound=ONE_LEAF | {"objective": "length", "value": 2, "steps": [LENGTH_LEAF]},
)
DIRECTED_LENGTH = LEAST_LENGTH | {
    "lower_bound": LEAST_LENGTH["lower_bound"] | {"restrictions": ["directed"]}
}
SAYS_DIRECTED = PLAIN | {"instance": PLAIN["instance"] | {"directed": True}}
OVERLOADED = square() | {"violated_cut": {"nodes": ["c"]}}
FORGED = SQUARE | {"routing": SQUARE["routing"] | {"value": 6}}


def test_the_page_is_one_small_file(html):
    assert html.stat().st_size < 1_000_000
    assert re.findall(r'\b(?:src|href|action)="([^"]*)"', html.read_text()) == ["data:,"]


def test_the_example_is_accepted_and_the_page_says_what_is_trusted(page):
    assert page.check("#example") == "accepted"
    assert page.text("[role=status]") == "Accepted: the routing is optimal"
    assert "earns 5" in page.text("#proved")
    assert "No instance was compared" in page.text("#not-proved")
    for words in SQUARE_FILE.name, "Most weight, with no restrictions", outerpaths.__version__:
        assert words in page.text("#asked")
    for words in "What is proved", "What is trusted", "js_of_ocaml", "your browser":
        assert words in page.text("footer")


def test_the_corpus_gets_the_command_s_verdicts_from_the_page_s_worker(page):
    groups = defaultdict(list)
    for path in CORPUS:
        flags = path.stem.replace("+minimize-", "+minimize=").split("+")[1:]
        groups[tuple(f"--{flag}" for flag in flags)].append(path)
    cases, expected = [], []
    for options, paths in groups.items():
        cases += [(options, path.read_bytes().decode("latin-1")) for path in paths]
        ran = subprocess.run([COMMAND, "--json", *options, *paths], capture_output=True)
        expected += map(json.loads, ran.stdout.splitlines())
    in_one_worker = """
        const [cases, done] = arguments, outcomes = [];
        const script = JSON.parse(document.getElementById("embedded").textContent).worker;
        const worker = new Worker(URL.createObjectURL(new Blob([script])));
        worker.onerror = (event) => done(event.message);
        worker.onmessage = ({ data }) => {
          if (outcomes.push(data) === cases.length) done(JSON.stringify(outcomes));
        };
        for (const [options, text] of cases) {
          const certificate = Uint8Array.from(text, (byte) => byte.charCodeAt(0)).buffer;
          worker.postMessage({ options, files: { certificate } });
        }
    """
    outcomes = json.loads(page.browser.execute_async_script(in_one_worker, cases))
    assert len(outcomes) == len(CORPUS) > 800
    for outcome, report in zip(outcomes, expected, strict=True):
        claims = outcome.get("claims", [])
        assert outcome["verdict"] == report["verdict"], (report, outcome)
        assert [claim["name"] for claim in claims] == report.get("claims", []), report
        assert [claim["sentence"] for claim in claims] == report.get("proved", []), report
        assert outcome.get("note", "") == report.get("note", ""), report


def test_a_certificate_of_ten_megabytes_is_checked(page):
    nodes = [f"node {number}" for number in range(42_000)]
    ring = list(zip(nodes, nodes[1:] + nodes[:1], strict=True))
    paths = [{"request": index, "nodes": ends} for index, ends in enumerate(ring)]
    certificate = {
        "format": "outerpaths-certificate/1",
        "instance": {"edges": pairs(*ring), "requests": pairs(*ring, count=2)},
        "order": nodes,
        "routing": {"problem": "edp", "value": len(ring), "paths": paths},
        "bound": {"value": len(ring), "lengths": pairs(*ring, length=1)},
    }
    assert len(json.dumps(certificate)) > 10_000_000
    page.choose(certificate)
    page.pick("optimal")
    assert page.check() == "accepted", page.text()
    assert "42000 nodes, 42000 edges, 42000 requests" in page.text()


@pytest.mark.parametrize(
    ("certificate", "state", "headline"),
    [
        (square("routing"), "limited", "Accepted, but the routing is not proved optimal"),
        (square("order", "bound"), "limited", "Accepted, but it gives no routing"),
        (SQUARE | {"routing": SQUARE["routing"] | {"problem": "anf"}}, "limited", "may be split"),
        (OVERLOADED, "accepted", "cannot serve every request"),
        (FORGED, "rejected", "Rejected"),
    ],
)
def test_a_verdict_looks_like_no_more_than_it_is(page, certificate, state, headline):
    page.choose(certificate)
    assert page.check() == state
    assert headline in page.text("#headline")
    assert ("What is proved" in page.text()) == (state != "rejected")
    assert page.text("#offer") == ""


def test_an_instance_is_compared(page):
    page.choose(SQUARE)
    page.choose(SQUARE["instance"], "instance", "mine.json")
    assert page.check() == "accepted"
    assert "about the given instance" in page.text("#proved")
    assert "mine.json" in page.text("#asked")
    page.choose(CROSSING_FILE, "instance")
    assert page.check() == "rejected"
    assert "not about the instance that you gave" in page.text()


def test_each_claim_of_the_command_can_be_required(page):
    page.choose(SQUARE)
    page.unfold()
    report = json.loads(subprocess.check_output([COMMAND, "--json", SQUARE_FILE]))
    usage = subprocess.check_output([COMMAND, "--help"], text=True)
    listed = re.search(r"order,\s+tree,.*?optimal", usage, re.DOTALL)[0]
    names = re.split(r",\s+", listed)
    assert len(names) == len(page.find_all("[name=require]"))
    page.pick(*report["claims"])
    assert page.check() == "accepted"
    page.pick(*(name for name in names if name not in report["claims"]), among="[name=require]")
    assert page.check() == "rejected"
    assert "does not prove all that you required" in page.text()
    page.unfold()
    assert sorted(re.findall(r"--require (\S+)", page.text("#command pre"))) == sorted(names)


def test_ratios_and_claimed_numbers(page):
    page.choose(SQUARE | {"bound": {"value": "15/2"}})
    page.click("#numbers summary")
    page.find("#ratio").send_keys("1.4")
    assert page.check() == "rejected"
    page.find("#ratio").send_keys(Keys.BACKSPACE, "5", Keys.ENTER)
    assert page.outcome() == "accepted"
    assert "3/2 times" in page.text("#proved")
    assert "does not prove that the routing is optimal" in page.text("#not-proved")
    page.claim("refutes", "bound", "4.99")
    assert page.check() == "accepted"
    assert page.text("#headline") == "Accepted: the claimed bound 4.99 is refuted"
    page.claim("proves", "value", "5")
    page.click("#anf")
    assert page.check() == "accepted"
    assert "The claimed value 5 (anf) is true." in page.text("#asked")
    page.click("#all-or-none")
    assert page.check() == "rejected"


def test_a_question_that_cannot_be_asked_is_explained(page):
    assert page.check() == "unchecked"
    assert "Choose a certificate" in page.text()
    page.choose(SQUARE)
    page.pick("congestion", "node-disjoint")
    assert "not defined for node-disjoint" in page.text("#conflict")
    assert page.check() == "unchecked"
    page.pick("rounds")
    page.click("#numbers summary")
    page.claim("proves", "value", "")
    page.click("#anf")
    page.click("#numbers summary")
    assert page.check() == "unchecked"
    assert page.has_focus("#claimed [aria-invalid]")
    page.press("1/0", Keys.ENTER)
    assert "cannot be read" in page.text()
    page.press(Keys.BACKSPACE, "2", Keys.ENTER)
    assert "Rounds need whole paths" in page.text()


@pytest.mark.parametrize(
    ("certificate", "picked", "state", "offered", "meant"),
    [
        (NODE_DISJOINT, [], "limited", "most weight, node-disjoint", ["weight", "node-disjoint"]),
        (NODE_DISJOINT, ["directed", "optimal"], "rejected", "node-disjoint", None),
        (LEAST_LENGTH, [], "limited", "least length, with no restrictions", ["length"]),
        (LEAST_LENGTH, ["rounds", "optimal"], "rejected", "least length", ["length", "optimal"]),
        (DIRECTED_LENGTH, ["length"], "limited", "length, directed", ["length", "directed"]),
        (SAYS_DIRECTED, [], "limited", "most weight, directed", ["weight", "directed"]),
        (SQUARE, ["congestion"], "limited", "most weight, with no restrictions", ["weight"]),
        (SQUARE, ["unsplittable"], "rejected", "most weight, with no restrictions", ["weight"]),
    ],
)
def test_another_problem_is_named_and_offered(page, certificate, picked, state, offered, meant):
    page.choose(certificate)
    page.pick(*picked)
    before = page.picked()
    assert page.check() == state
    assert offered in page.text("#offer")
    assert page.picked() == before
    assert page.check("#offer button") == "accepted"
    assert page.text("#headline") == "Accepted: the routing is optimal"
    assert meant is None or page.picked() == meant


@pytest.mark.parametrize(
    ("certificate", "picked"), [(PLAIN, ["directed", "unsplittable"]), (OVERLOADED, ["length"])]
)
def test_nothing_is_offered_if_the_certificate_settles_what_was_picked(page, certificate, picked):
    page.choose(certificate)
    page.pick(*picked)
    assert page.check() == "accepted"
    assert page.text("#offer") == ""


def test_a_wrong_file_is_called_what_it_is(page):
    for content, words in [
        (CROSSING_FILE, "looks like an instance"),
        (b"%PDF-1.7\n\xe2\xe3", "is a PDF"),
        (b"PK\x03\x04", "is an archive"),
        ("source,target\na,b\n", "is not a JSON file"),
        (json.dumps(SQUARE)[:-9], "cut short"),
        ("null", "neither a certificate nor an instance"),
    ]:
        page.choose(content)
        assert page.check() == "malformed"
        assert words in page.text()
    page.choose(SQUARE)
    page.choose(SQUARE_FILE, "instance")
    assert page.check() == "malformed"
    assert f"{SQUARE_FILE.name} looks like a certificate" in page.text()


def test_files_are_dropped_and_some_are_refused(page, tmp_path):
    empty, huge = page.written("", "empty.json"), page.written("", "huge.json")
    os.truncate(huge, 2**30)
    page.drop("h1", SQUARE_FILE)
    assert page.check() == "accepted"
    for paths, words in [
        ([empty], "empty.json is empty"),
        ([huge], "huge.json is larger than"),
        ([tmp_path], "is a folder"),
        ([SQUARE_FILE, CROSSING_FILE], "These are 2 files"),
    ]:
        page.drop("#instance", *paths)
        assert words in page.text("#instance")
        assert page.state() == "none"
        # Checking without the instance would answer another question.
        assert page.check() == "unchecked"
    page.drop("#instance", CROSSING_FILE)
    assert page.check() == "rejected"
    page.drop("#certificate", empty)
    assert page.check() == "unchecked"


def test_a_file_that_has_gone_gives_no_verdict(page, tmp_path):
    page.choose(SQUARE)
    assert page.check() == "accepted"
    (tmp_path / "certificate.json").unlink()
    assert page.check() == "no-verdict"
    assert "Choose it again" in page.text()


def test_every_change_takes_the_verdict_away(page):
    page.unfold()
    for change in [
        lambda: page.pick("optimal"),
        lambda: page.find("#ratio").send_keys("2"),
        lambda: page.claim("proves", "optimum", "5"),
        lambda: Select(page.find("#claimed .kind")).select_by_value("bound"),
        lambda: page.click("#anf"),
        lambda: page.click("#claimed button"),
        lambda: page.choose(FORGED),
        lambda: page.choose(CROSSING_FILE, "instance"),
        lambda: page.click("#certificate .remove"),
        lambda: page.pick("rounds"),
    ]:
        page.click("#example")
        assert page.outcome() == "accepted"
        change()
        assert (page.state(), page.text()) == ("none", "")


def test_an_answer_that_comes_after_a_change_is_dropped(page):
    hold_answers = """
        window.held = [];
        window.Worker = class extends Worker {
          set onmessage(handler) {
            this.addEventListener("message", (event) => held.push(() => handler(event)));
          }
        };
    """
    page.browser.execute_script(hold_answers)
    page.click("#example")
    page.wait(lambda: page.browser.execute_script("return held.length") == 1)
    page.choose(FORGED)
    page.click("#check")
    page.wait(lambda: page.browser.execute_script("return held.length") == 2)
    page.browser.execute_script("held[0]()")
    assert page.state() == "running"
    page.browser.execute_script("held[1](); held[0]()")
    assert page.state() == "rejected"


def test_an_endless_check_leaves_the_page_usable_and_can_be_cancelled(troubled_page):
    page = troubled_page

    def workers():
        targets = page.devtools("Target.getTargets")["targetInfos"]
        return [target for target in targets if target["type"] == "worker"]

    page.wait(lambda: not workers())
    page.choose("endless")
    page.click("#check")
    page.wait(workers)
    page.unfold()
    assert page.state() == "running"
    page.click("#cancel")
    assert (page.state(), page.text("#findings")) == ("no-verdict", "You cancelled the check.")
    assert page.has_focus("#check")
    page.wait(lambda: not workers())
    assert page.check("#example") == "accepted"


def test_a_checker_that_fails_gives_no_verdict(troubled_page):
    page = troubled_page
    for mishap in "stack", "memory", "exit 4", "exit 1", "silent":
        page.choose(mishap)
        assert page.check() == "no-verdict"
        assert ("out of stack or memory" in page.text()) == (mishap not in {"exit 1", "silent"})
    assert page.check("#example") == "accepted"
    assert page.browser.title.startswith("outercheck")


def test_no_request_is_made(page, html):
    assert page.check("#example") == "accepted"
    events = [
        json.loads(line["message"])["message"] for line in page.browser.get_log("performance")
    ]
    sent = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
    addresses = {request["request"]["url"] for request in sent}
    assert {a for a in addresses if not a.startswith(("blob:", "data:"))} == {html.as_uri()}
    assert page.browser.get_log("browser") == []


def test_the_policy_stops_requests_from_the_page_and_from_a_worker(page):
    asked = []

    class Listener(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    attempts = """
        const [address, done] = arguments;
        const attempt = `fetch("${address}", { mode: "no-cors" })
          .then(() => postMessage("sent"), () => postMessage("stopped"))`;
        const worker = new Worker(URL.createObjectURL(new Blob([attempt])));
        Promise.all([
          new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); }),
          fetch(address, { mode: "no-cors" }).then(() => "sent", () => "stopped"),
          Object.assign(new Image(), { src: address }).decode().catch(() => "stopped"),
        ]).then(done);
    """
    with HTTPServer(("127.0.0.1", 0), Listener) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        results = page.browser.execute_async_script(attempts, address)
        server.shutdown()
    assert (results, asked) == (["stopped"] * 3, [])
    assert "Content Security Policy" in str(page.browser.get_log("browser"))


def test_names_stay_text_on_the_page_and_in_the_command(page, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    name = f"-{markup} 'a' $(touch b) `c` \u202enosj.json"
    node = f"</pre>{markup}\n  optimal: yes"
    instance = {"edges": pairs((node, "b"))}
    certificate = square() | {"instance": instance, "order": [node, "b"]}
    page.choose(certificate, name=name)
    page.choose(instance, "instance", "--help")
    assert page.check() == "limited"
    page.unfold()
    assert name.replace("\u202e", r"\u{202e}") in page.text("#asked")
    assert markup in page.text("#instance-read")
    assert "optimal" not in page.text("#proved")
    assert page.find_all("img") == []

    line = page.text("#command pre")
    environment = {"PATH": f"{COMMAND.parent}{os.pathsep}{os.environ['PATH']}"}
    printed = subprocess.check_output(["bash", "-c", line], cwd=tmp_path, env=environment)
    assert printed.startswith(b"ACCEPTED") and b"the given instance" in printed
    assert {path.name for path in tmp_path.iterdir()} == {name, "--help"}

    page.choose(certificate | {markup: 1})
    assert page.check() == "malformed"
    assert page.find_all("img") == []


def test_the_instance_that_was_read_is_shown_and_saved_exactly(page, tmp_path):
    long_id = 2**53 + 1
    instance = {"edges": pairs((long_id, "b")), "requests": pairs((long_id, "b"), weight=0.1)}
    certificate = page.written(square() | {"instance": instance, "order": [long_id, "b"]}, "c.json")
    page.choose(certificate)
    assert page.check() == "limited"
    page.unfold()
    assert "2 nodes, 1 edge, 1 request" in page.text("#instance-read")
    assert str(long_id) in page.text("#instance-read pre")
    page.devtools("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    page.click("#instance-read button")
    saved = tmp_path / "instance-as-read.json"
    page.wait(lambda: saved.exists() and saved.stat().st_size > 0)
    subprocess.run([COMMAND, certificate, "--instance", saved], check=True)


def test_the_instance_of_a_large_file_is_printed_only_on_request(page):
    page.choose(json.dumps(SQUARE) + " " * 1_000_000)
    assert page.check() == "accepted"
    page.click("#instance-read summary")
    assert page.text("#instance-read pre") == ""
    assert page.check("#instance-read button") == "accepted"
    page.click("#instance-read summary")
    assert '"weight": "5/2"' in page.text("#instance-read pre")


def test_a_keyboard_is_enough(page):
    # No test can use the system's dialog, so this only notes that it would open.
    note_dialog = "arguments[0].onclick = (event) => { event.preventDefault(); window.asked = 1; }"
    page.browser.execute_script(note_dialog, page.find("#certificate input"))
    page.tab_to("#certificate .choose")
    page.press(Keys.ENTER)
    assert page.browser.execute_script("return window.asked") == 1
    page.choose(SQUARE)
    page.tab_to("[value=weight]")
    page.press(Keys.ARROW_DOWN)
    page.tab_to("[value=optimal]")
    page.press(Keys.SPACE)
    page.tab_to("#numbers summary")
    page.press(Keys.ENTER)
    page.tab_to("#add-claimed")
    page.press(Keys.ENTER, Keys.TAB, Keys.TAB, "5", Keys.ENTER)
    assert page.outcome() == "rejected"
    page.tab_to("#offer button")
    page.press(Keys.ENTER)
    assert page.outcome() == "accepted"
    assert page.has_focus("#check")
    page.tab_to("#command summary")
    page.press(Keys.ENTER)
    assert "--require optimal --proves optimum=5" in page.text("#command")
    controls = [found for found in page.find_all("input, select, button") if found.is_displayed()]
    assert all(control.accessible_name for control in controls)


def test_a_phone_needs_no_sideways_scrolling(page):
    page.resize(320)
    page.unfold()
    page.claim("proves", "value", "0." + "0" * 60)
    overflow = "const root = document.documentElement; return root.scrollWidth - root.clientWidth"
    for certificate, state in (NODE_DISJOINT, "limited"), (FORGED, "rejected"), ("?", "malformed"):
        page.choose(certificate, name="long" * 40 + ".json")
        assert page.check() == state
        page.unfold()
        assert page.browser.execute_script(overflow) == 0


def luminance(colour):
    channels = [byte / 255 for byte in bytes.fromhex(colour.strip("# "))]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks_for(page, scheme):
    page.prefer(scheme)

    def brightness(name):
        colour = "return getComputedStyle(document.body).getPropertyValue(arguments[0])"
        return luminance(page.browser.execute_script(colour, f"--{name}")) + 0.05

    assert (brightness("paper") > brightness("ink")) == (scheme == "light")
    for text in "ink", "soft", "accent", "good", "partial", "bad":
        for ground in "paper", "card":
            darker, lighter = sorted([brightness(text), brightness(ground)])
            assert lighter / darker >= 4.5, (text, ground)
