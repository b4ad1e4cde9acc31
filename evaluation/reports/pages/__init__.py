"""The pages of a report. Each serves a campaign and a corpus alike."""
