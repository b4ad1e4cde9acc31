"""Release 1.0.0 queued each job under its module path. Give the queued ones their stable names."""

from django.db import migrations

NAMES = {
    "evaluation.campaigns.jobs.make_campaign": "create_campaign",
    "evaluation.campaigns.jobs.make_follow_up": "create_follow_up",
    "evaluation.campaigns.jobs.add_raters": "add_raters",
    "evaluation.campaigns.jobs.drop_raters": "drop_raters",
    "evaluation.campaigns.jobs.bring_back": "bring_back_rater",
    "evaluation.reports.store._compute_in_background": "compute_report",
    "evaluation.worklist.views._translate_again": "translate_again",
    "translation.views.corpora._run_systems": "run_systems",
    "translation.views.corpora._train": "train",
    "translation.views.profile._make_profile": "profile_corpus",
    "translation.uploads.work.process": "process_upload",
}


def name_jobs(apps, schema_editor):
    for task in apps.get_model("django_tasks_database", "DBTaskResult").objects.all():
        job, path, arguments = task.args_kwargs["args"]
        arguments.pop("form_path", None)  # the upload's kind names its form
        task.args_kwargs["args"] = [job, NAMES.get(path, path), arguments]
        task.task_path = "translation.background.jobs._run"
        task.save(update_fields=["args_kwargs", "task_path"])


class Migration(migrations.Migration):
    dependencies = [("translation", "0001_initial"), ("django_tasks_database", "0021_conditional_partial_index_ordering")]
    operations = [migrations.RunPython(name_jobs)]
