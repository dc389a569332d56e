from django.urls import path

from calcsheet.schedules.views import exporting, groups, importing, runs, sizing, values

app_name = "schedules"
urlpatterns = [
    path("jobs/<int:pk>/import/", importing.choose, name="import"),
    path("jobs/<int:pk>/import/<int:upload>/", importing.preview, name="upload"),
    path("jobs/<int:pk>/import/cancel/", importing.cancel_first_reading, name="import-cancel"),
    path("jobs/<int:pk>/import/<int:upload>/cancel/", importing.cancel, name="upload-cancel"),
    path("jobs/<int:pk>/export/", exporting.export, name="export"),
    path("jobs/<int:pk>/groups/", groups.groups, name="groups"),
    path("jobs/<int:pk>/values/", values.set_value, name="values"),
    path("jobs/<int:pk>/size/", runs.size, name="size"),
    path("jobs/<int:pk>/pack/", runs.pack, name="pack"),
    path("jobs/<int:pk>/work/<int:run>/", runs.follow, name="run"),
    path("jobs/<int:pk>/work/<int:run>/save/", sizing.save, name="size-save"),
    path("jobs/<int:pk>/work/<int:run>/cancel/", runs.cancel, name="cancel"),
    path("jobs/<int:pk>/work/<int:run>/pack.pdf", runs.pack_file, {"suffix": "pdf"}, name="pack-pdf"),
    path("jobs/<int:pk>/work/<int:run>/signed.zip", runs.pack_file, {"suffix": "zip"}, name="pack-zip"),
    path("jobs/<int:pk>/work/<int:run>/drawings.zip", runs.pack_file, {"suffix": "dxf"}, name="pack-dxf"),
    path("schedule-template.csv", importing.template, {"suffix": "csv"}, name="template-csv"),
    path("schedule-template.xlsx", importing.template, {"suffix": "xlsx"}, name="template-xlsx"),
]
