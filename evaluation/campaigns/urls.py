from django.urls import URLPattern, URLResolver, include, path

from evaluation.campaigns.views import changes, creation, links, overview, practice, raters, settings
from evaluation.models import Campaign

one_rater = [
    path("", raters.rater, name="campaign_rater"),
    path("exclude/", raters.exclude, {"excluded": True}, name="rater_exclude"),
    path("include/", raters.exclude, {"excluded": False}, name="rater_include"),
    path("new-link/", raters.new_link, name="rater_new_link"),
    path("rename/", raters.rename, name="rater_rename"),
    path("drop/", changes.drop, name="rater_drop"),
    path("bring-back/", changes.bring_back, name="rater_bring_back"),
    path("replace/", changes.replace_rater, name="rater_replace"),
    path("erase/", raters.erase, name="rater_erase"),
]
one_campaign: list[URLPattern | URLResolver] = [
    path("", overview.overview, name="campaign"),
    path("progress/", overview.progress, name="campaign_progress"),
    path("open/", overview.change_state, {"state": Campaign.State.OPEN}, name="campaign_open"),
    path("pause/", overview.change_state, {"state": Campaign.State.PAUSED}, name="campaign_pause"),
    path("close/", overview.change_state, {"state": Campaign.State.CLOSED}, name="campaign_close"),
    path("late/", overview.count_late, name="campaign_late"),
    path("follow-up/", creation.follow_up, name="campaign_follow_up"),
    path("raters/", raters.raters, name="campaign_raters"),
    path("raters/drop-absent/", changes.drop_absent, name="campaign_drop_absent"),
    path("raters/file/", raters.download_table, name="campaign_raters_file"),
    path("raters/erase/", raters.erase, name="campaign_erase"),
    path("systems/new/", changes.add_system, name="campaign_add_system"),
    path("changes/<int:change_id>/", changes.change, name="campaign_change"),
    path("raters/<int:rater_id>/", include(one_rater)),
    path("links/", links.print_links, name="campaign_links"),
    path("links.csv", links.download_links, name="campaign_links_file"),
    path("joining/", links.show_join_link, name="campaign_joining"),
    path("joining/on/", links.switch_joining, {"allowed": True}, name="campaign_joining_on"),
    path("joining/off/", links.switch_joining, {"allowed": False}, name="campaign_joining_off"),
    path("joining/new-link/", links.new_join_link, name="campaign_joining_new_link"),
    path("settings/", settings.settings, name="campaign_settings"),
    path("settings/unlock/", settings.unlock, name="campaign_unlock"),
    path("settings/errors/", settings.scheme, name="campaign_scheme"),
    path("settings/study/", settings.study, name="campaign_study"),
    path("settings/references/", settings.references, name="campaign_references"),
    path("criteria/new/", settings.criterion, name="criterion_add"),
    path("criteria/<int:criterion_id>/", settings.criterion, name="criterion"),
    path("criteria/<int:criterion_id>/remove/", settings.criterion_removal, name="criterion_remove"),
    path("practice/new/", practice.practice_item, name="practice_add"),
    path("practice/<int:item_id>/", practice.practice_item, name="practice"),
    path("practice/<int:item_id>/remove/", practice.practice_removal, name="practice_remove"),
    path("delete/", settings.delete, name="campaign_delete"),
]
urlpatterns = [
    path("campaigns/", overview.campaigns, name="campaigns"),
    path("campaigns/new/", creation.create, name="campaign_create"),
    path("campaigns/<int:pk>/", include(one_campaign)),
]
