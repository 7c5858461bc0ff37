"""Runs each benchmark in turn, and fails if one does."""

import subprocess
import sys

codes = [
    subprocess.call([sys.executable, "-m", f"benchmarks.{name}"]) for name in ("speed", "faults")
]
sys.exit(any(codes))
