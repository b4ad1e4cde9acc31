from django.apps import AppConfig


class CorpusConfig(AppConfig):
    name = "translation.corpus"
    verbose_name = "Lexicon and corpora"
