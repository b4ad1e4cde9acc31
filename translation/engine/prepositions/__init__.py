"""A classifier that offers English prepositions for a phrase, after Hajič et al.

"Natural Language Generation in the Context of Machine Translation" gives the features and thresholds.
"""

from translation.engine.prepositions.model import PrepositionModel
from translation.engine.prepositions.thresholds import THRESHOLDS, Offer
from translation.engine.prepositions.training import train_prepositions

__all__ = ["THRESHOLDS", "Offer", "PrepositionModel", "train_prepositions"]
