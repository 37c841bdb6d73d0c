"""`python -m gbsh.example` copies the notebook on the paper of 1970 to the current folder."""

import sys
from importlib import resources

NAME = "buchberger.ipynb"


def main() -> None:
    notebook = resources.files("gbsh").joinpath(NAME).read_bytes()
    try:
        with open(NAME, "xb") as copy:
            copy.write(notebook)
    except OSError as cause:
        sys.exit(f"cannot write {NAME}: {cause.strerror}")
    print(f"wrote {NAME}; open it with: jupyter lab {NAME}")


if __name__ == "__main__":
    main()
