"""Every transaction now queues by itself: see `sinmt_site.sqlite`."""

from contextlib import nullcontext as write_lock

__all__ = ["write_lock"]
