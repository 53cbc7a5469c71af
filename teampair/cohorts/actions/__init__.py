"""Every write. An action is safe to repeat, and records itself in the audit trail."""
