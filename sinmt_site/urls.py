from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import include, path

from sinmt_site.views import errors, home, people

urlpatterns = [
    path("", include("evaluation.urls")),
    path("", include("translation.urls")),
    path("", home.home, name="home"),
    path("healthz", home.health, name="health"),
    path("sign-in/", auth.LoginView.as_view(template_name="site/sign_in.html"), name="login"),
    path("sign-out/", auth.LogoutView.as_view(), name="logout"),
    path("password/", people.ChangePassword.as_view(), name="password"),
    path("welcome/<str:token>/", people.welcome, name="welcome"),
    path("people/", people.people, name="people"),
    path("people/<int:pk>/invitation/", people.invitation, name="person_invitation"),
    path("people/<int:pk>/link/", people.new_link, name="person_link"),
    path("people/<int:pk>/remove/", people.remove, name="person_remove"),
    path("admin/", admin.site.urls),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
