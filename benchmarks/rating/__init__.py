"""The speed and safety of rating, over HTTP against `serve`. All load goes to loopback, and is bounded."""
