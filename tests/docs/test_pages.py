"""What README.md and docs/*.md show must work: URLs, commands, code, links and make targets."""

import http.client
import json
import re
import shlex
import sys
from typing import NamedTuple
from urllib.parse import quote, unquote

import pytest
from support import served
from support.variate import BUILD, ROOT

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
CONTRACT = json.loads((ROOT / "api/openapi.json").read_text())
CODES = CONTRACT["components"]["schemas"]["Problem"]["properties"]["code"]["enum"]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)

INTERPRETERS = {
    "sh": ["bash", "-eo", "pipefail"],
    "r": ["Rscript", "--vanilla"],
    "python": [sys.executable],
}
COMMAND = re.compile(r"(?:^|[|;(]) *(?:curl|(?:\./)?(?:build/)?variated)\b", re.M)
# These install or build things, and have tests of their own.
SET_UP = re.compile(r"^ *(?:make|git|cd|sudo|docker|podman|kubectl|cc|apt)\b.*\n?", re.M)
# Replies are kept, whatever a pipe does with them.
RECORDED_CURL = 'curl() { command curl -sS "$@" | tee -p -a replies; }\n'


class Block(NamedTuple):
    language: str | None  # None for a paragraph or a table's row
    text: str


def blocks_of(text):
    found = []
    for part in re.split(r"(^```.*?^```$)", text, flags=re.M | re.S):
        if fenced := re.fullmatch(r"```(\w*)\n(.*)```", part, re.S):
            found.append(Block(fenced[1] or "sh", fenced[2]))
            continue
        for paragraph in filter(str.strip, part.split("\n\n")):
            lines = paragraph.strip("\n").split("\n")
            if all(line.startswith("    ") for line in lines):
                found.append(Block("sh", "".join(line[4:] + "\n" for line in lines)))
            elif lines[0].startswith("|"):
                found += [Block(None, line) for line in lines]
            else:
                found.append(Block(None, " ".join(lines)))
    return found


def fetch(reader, target):
    """The code of the refusal, or None."""
    connection = http.client.HTTPConnection("127.0.0.1", reader.port, timeout=120)
    connection.request("GET", quote(target or "/", safe="".join(map(chr, range(33, 127)))))
    reply = connection.getresponse()
    body = reply.read()
    connection.close()
    return None if reply.status == 200 else json.loads(body)["code"]


def says(text, code):
    return f"`{code}`" in text or f'"{code}"' in text


def check_urls(reader, text):
    for block in blocks_of(text):
        if block.language in INTERPRETERS:
            continue
        urls = re.findall(r'([<(`"]?)http://127\.0\.0\.1:8080([^\s`"]*)', block.text)
        for opener, rest in urls:
            closer = {"<": ">", "(": ")"}.get(opener)
            target = (
                rest.rsplit(closer, 1)[0] if closer else rest if opener else rest.rstrip(".,;:")
            )
            code = fetch(reader, target.split("#")[0])
            assert not code or says(block.text, code), f"{target} is refused as {code}"
        row = re.match(r"\| `(\w+=[^`]+)` \| `([a-z-]+)` \|", block.text)
        if row and row[2] in CODES:
            assert fetch(reader, f"/sample?{row[1]}") == row[2], row[1]


def script_of(block):
    """The part of a block that is to be run, if any."""
    if block.language == "sh":
        return COMMAND.search(block.text) and SET_UP.sub("", block.text)
    if block.language:
        whole = block.language == "r" or re.search("^import ", block.text, re.M)
        return block.language in INTERPRETERS and whole and block.text
    spans = re.findall(r"`((?:variated |curl [^`]*http://)[^`]*)`", block.text)
    return "".join(f"{span}\n" for span in spans)


def serves(line):
    words = shlex.split(line, comments=True) if re.match(r"\S*variated\b", line) else []
    return bool(words) and not {"get", "probe", "self-test", "--help", "--version"} & set(words)


def start_instead(line):
    """A command that serves is started with its flags, but on a free loopback port."""
    flags = re.sub(r"--(host|port)[ =]\S+|&\s*$", "", line)
    with served.started(*shlex.split(flags, comments=True)[1:]) as (_, port):
        assert port
    return ""


def check_scripts(reader, text, folder):
    """A refusal must be named in the block or the next; output that is shown must be exact."""
    (folder / "build").symlink_to(BUILD)
    blocks = [*blocks_of(text), Block(None, "")]
    for block, after in zip(blocks, blocks[1:], strict=False):
        if not (script := script_of(block)):
            continue
        language = block.language or "sh"
        if language == "sh":
            lines = script.splitlines()
            script = "\n".join(start_instead(line) if serves(line) else line for line in lines)
            script = RECORDED_CURL + script
            (folder / "replies").write_text("")
        printed = reader.run(INTERPRETERS[language], script, folder)
        if language == "sh":
            replies = (folder / "replies").read_text(errors="replace")
            for code in re.findall(r'^{"title":.*"code":"([a-z-]+)"', replies, re.M):
                assert says(block.text + after.text, code), f"{block.text} is refused as {code}"
        if block.language and after.language == "text":
            assert printed == after.text
        elif block.language and after.language == "json" and not re.search(r"\.\.\.|…", after.text):
            assert json.loads(printed) == json.loads(after.text)


@every_page
def test_urls(reader, page):
    check_urls(reader, page.read_text())


@every_page
def test_commands_and_code(reader, page, tmp_path):
    check_scripts(reader, page.read_text(), tmp_path)


def anchors_of(page):
    prose = [block.text for block in blocks_of(page.read_text()) if not block.language]
    titles = [text.lstrip("# ") for text in prose if text.startswith("#")]
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@every_page
def test_links(page):
    prose = " ".join(block.text for block in blocks_of(page.read_text()) if not block.language)
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose)):
        name, _, anchor = unquote(link).partition("#")
        file = page.parent / name if name else page
        assert file.exists(), link
        assert not anchor or anchor in anchors_of(file), link


@every_page
def test_make_targets(page):
    rules = "".join(file.read_text() for file in [ROOT / "Makefile", *ROOT.glob("mk/*.mk")])
    targets = re.findall(r"^([a-z][a-z%-]*):", rules, re.M)
    for block in blocks_of(page.read_text()):
        code = block.text if block.language else "\n".join(re.findall(r"`([^`]*)`", block.text))
        for words in re.findall(r"(?:^|&& |sudo )make((?: [a-z][a-z-]*\b(?![=/]))+)", code, re.M):
            for word in words.split():
                assert any(re.fullmatch(t.replace("%", ".+"), word) for t in targets), word


@pytest.mark.parametrize(
    "text",
    [
        "See <http://127.0.0.1:8080/sample?dist=nrmal>.",
        '```html\n<img src="http://127.0.0.1:8080/plot?dist=nrmal">\n```',
        "| `dist=normal` | `no-envelope` |",
        "    curl -s 'http://127.0.0.1:8080/sample?dist=nrmal' | wc -c",
        "Run `variated get /nowhere`.",
        "```sh\nvariated get '/sample?dist=integer(1,2)&format=text'\n```\n\n```text\n3\n```",
        "```r\nstopifnot(FALSE)\n```",
    ],
)
def test_a_wrong_page_is_caught(reader, text, tmp_path):
    with pytest.raises(AssertionError):
        check_urls(reader, text)
        check_scripts(reader, text, tmp_path)
