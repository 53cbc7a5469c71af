from django.urls import path

from teampair.cohorts.views.student import entry, home, ranking

app_name = "student"
urlpatterns = [
    path("l/<token>/", entry.link, name="link"),
    path("join/", entry.enter_code, name="enter_code"),
    path("join/<code>/", entry.join, name="join"),
    path("leave/", entry.leave, name="leave"),
    path("me/<int:student_id>/", home.home, name="home"),
    path("me/<int:student_id>/card/", home.card, name="card"),
    path("me/<int:student_id>/rounds/<int:round_id>/", ranking.rank, name="rank"),
]
