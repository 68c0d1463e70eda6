"""Makes the C text of the page that --html writes: the dashboard as one file, split where the data goes."""
import base64
import hashlib
import pathlib
import re
import sys

DATA = '<script id="data" type="application/json">'


def allowance(text: str) -> str:
    return "'sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() + "'"


def one_file(folder: pathlib.Path) -> str:
    """Its policy allows its own script and style, and nothing else."""
    page = (folder / "index.html").read_text("utf-8")
    style = (folder / "dashboard.css").read_text("utf-8")
    tags = re.compile(r'  <script src="(.+)"></script>\n')
    script = "".join((folder / name).read_text("utf-8") for name in tags.findall(page))
    if "</script" in script or "<!--" in script:
        sys.exit("a script of the dashboard would end its own element")
    return (tags.sub("", page)
            .replace("script-src 'self' file:", "script-src " + allowance(script))
            .replace("style-src 'self' file:", "style-src " + allowance(style))
            .replace('<link rel="stylesheet" href="dashboard.css">', f"<style>{style}</style>")
            .replace("</body>", f"<script>{script}</script>\n</body>"))


def array(name: str, text: str) -> str:
    lines = ("".join(chr(byte) if 32 <= byte < 127 and chr(byte) not in '"?\\' else f"\\{byte:03o}" for byte in line)
             for line in text.encode().splitlines(keepends=True))
    return f"const char {name}[] =\n" + "\n".join(f'    "{line}"' for line in lines) + ";\n"


if __name__ == "__main__":
    head, tail = one_file(pathlib.Path(sys.argv[1])).split(DATA)
    pathlib.Path(sys.argv[2]).write_text(array("page_head", head + DATA) + array("page_tail", tail))
