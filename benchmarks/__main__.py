"""Run every benchmark, each in a process of its own. docs/performance.md has the method."""

import argparse
import subprocess
import sys
from pathlib import Path

REFERENCES = Path("/usr/share/doc/ragout/examples/S.Aureus/references")


def commands(data):
    """Each benchmark's module and arguments. Those that are paths must exist."""
    genomes = data / "genomes"
    return {
        "genomes": [genomes],
        "growth": [genomes / "aureus.tsv.gz", genomes / "pylori15.tsv.gz"],
        "worst_cases": [],
        "against_flowpaths": [data / "files"],
        "browser": ["--genome", genomes / "aureus.tsv.gz"] if genomes.is_dir() else [],
        "lab": [],
        "flowtigs_experiment": sorted(REFERENCES.glob("*")) or [REFERENCES],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with genomes/ and files/")
    parser.add_argument("names", nargs="*", help="the benchmarks to run (default: all)")
    options = parser.parse_args()
    known, failed = commands(options.data), []
    if unknown := set(options.names) - set(known):
        parser.error(f"no benchmark {min(unknown)!r}; choose from {', '.join(known)}")
    for name in options.names or known:
        print(f"\n## {name}", flush=True)
        if missing := [one for one in known[name] if isinstance(one, Path) and not one.exists()]:
            print(f"Skipped: {missing[0]} is not there.")
        elif subprocess.call([sys.executable, "-m", f"benchmarks.{name}", *known[name]]):
            failed.append(name)
    return f"Failed: {', '.join(failed)}" if failed else 0


if __name__ == "__main__":
    sys.exit(main())
