"""A small Transformer that reads the typed text and the rules' draft, and writes the final English.

Translating needs CTranslate2 and SentencePiece. Only `network`, `training` and `fine_tuning` import PyTorch.
"""
