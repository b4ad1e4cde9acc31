"""Reports on a campaign or a corpus."""
