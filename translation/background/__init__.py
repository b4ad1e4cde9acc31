"""Jobs for the background worker, and the uploads that they process."""
