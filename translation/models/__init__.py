from translation.models.jobs import Job
from translation.models.learned import LearnedModel
from translation.models.profiles import CorpusProfile
from translation.models.runs import Output, Run, System
from translation.models.uploads import Upload

__all__ = ["CorpusProfile", "Job", "LearnedModel", "Output", "Run", "System", "Upload"]
