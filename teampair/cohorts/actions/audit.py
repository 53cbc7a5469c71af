"""Writing the audit trail."""

from teampair.cohorts.models import AuditEntry, Cohort, Instructor, Round, Run, Student

Action = AuditEntry.Action


def record(
    actor: Instructor | None, action: str, subject: Cohort | Round | Run | Student, detail: str = ""
) -> None:
    """Note who did what. `detail` must never hold a student's name."""
    run = subject if isinstance(subject, Run) else None
    owner = subject.round if isinstance(subject, Run) else subject
    cohort = owner if isinstance(owner, Cohort) else owner.cohort
    AuditEntry.objects.create(
        action=action,
        detail=detail[:300],
        actor=actor,
        actor_name=str(actor or ""),
        cohort=cohort,
        cohort_name=cohort.name,
        round=owner if isinstance(owner, Round) else None,
        run=run,
        student=subject if isinstance(subject, Student) else None,
    )


def record_account_change(actor: Instructor | None, detail: str) -> None:
    AuditEntry.objects.create(
        action=Action.ACCOUNTS, detail=detail[:300], actor=actor, actor_name=str(actor or "")
    )
