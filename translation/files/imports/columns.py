"""The columns that several imports share."""

from translation.common.tabular import Column

SOURCE = Column("source", ("singlish", "sinlish", "source_text", "src"), script=True, marked=True)
SINHALA = Column("sinhala", script=True)
REFERENCE = Column(
    "reference",
    ("english", "english_reference", "reference_translation", "references", "ref", "target"),
    numbered=True,
)
DOCUMENT = Column("document", ("doc_id", "document_id", "doc"), identifier=True)
DOMAIN = Column("domain")
SYSTEM = Column("system", ("system_name", "system_id"), identifier=True)
OUTPUT = Column(
    "output",
    (
        "system_output",
        "machine_translation",
        "mt",
        "mt_output",
        "hypothesis",
        "prediction",
        "hyp",
        "translation",
    ),
    marked=True,
    keys=("system",),
)
# Each of these is taken only where no column has one of the names above.
LIKELY_NAMES = {
    "source": ("source_sentence", "src_text", "Ausgangstext", "Quelltext", "Quelle", "texte source"),
    "reference": ("target_text", "tgt", "tgt_text", "human_translation", "Referenz", "Referenzübersetzung"),
    "system": ("model", "model_name", "engine", "mt_system", "mt_engine", "sys", "sys_name"),
    "output": ("translation_text", "generated_text", "candidate", "pred", "Übersetzung"),
}
