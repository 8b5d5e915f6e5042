-- The W3C traceparent of the intake that last changed the fact, and of the planning that made the version.
alter table fact add column trace text;
alter table outbox add column trace text;
