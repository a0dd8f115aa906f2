"""Make sure that the browser tests have a Chromium: the system's, Debian's or Playwright's own."""

import os
import shutil
import subprocess
import sys


def succeeds(*command: str) -> bool:
    return subprocess.run(command, check=False).returncode == 0


def is_on_path() -> bool:
    return bool(os.environ.get("SAFEVIZ_CHROMIUM") or shutil.which("chromium"))


def main() -> None:
    if is_on_path():
        return
    may_use_apt = bool(shutil.which("apt-get")) and os.geteuid() == 0
    if may_use_apt and succeeds("apt-get", "update", "-qq"):
        succeeds("apt-get", "install", "-y", "-qq", "chromium", "fonts-dejavu-core")
    if not is_on_path() and not succeeds(sys.executable, "-m", "playwright", "install", "chromium"):
        sys.exit("Could not install Chromium. Install it, or set SAFEVIZ_CHROMIUM to its path.")


if __name__ == "__main__":
    main()
