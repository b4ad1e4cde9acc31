#!/usr/bin/env python
from sinmt_site.cli import main

if __name__ == "__main__":
    main()
