from translation.models.corrections import Correction, Dismissal
from translation.models.jobs import Job
from translation.models.learned import LearnedModel
from translation.models.profiles import CorpusProfile
from translation.models.results import StoredResult
from translation.models.runs import Output, Run, System
from translation.models.training import Training
from translation.models.uploads import Upload
from translation.submissions import Submission

__all__ = [
    "CorpusProfile",
    "Correction",
    "Dismissal",
    "Job",
    "LearnedModel",
    "Output",
    "Run",
    "StoredResult",
    "Submission",
    "System",
    "Training",
    "Upload",
]
