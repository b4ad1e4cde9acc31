from translation.models.jobs import Job
from translation.models.learned import LearnedModel
from translation.models.runs import Output, Run, System
from translation.models.uploads import Upload

__all__ = ["Job", "LearnedModel", "Output", "Run", "System", "Upload"]
