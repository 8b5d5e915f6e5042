-- The facts that are not deleted, for the limit on them.
alter table plant
    add column live_orders      bigint not null default 0,
    add column other_live_facts bigint not null default 0;
update plant p set
    live_orders      = (select count(*) from fact where plant = p.id and body is not null and kind = 'order'),
    other_live_facts = (select count(*) from fact where plant = p.id and body is not null and kind <> 'order');

alter table lease
    -- The replica that took the lease; null once it has given it up.
    add column holder  text,
    -- Raised before work that may crash the process, and lowered after it, so that each crash leaves one.
    add column strikes integer not null default 0,
    -- Someone has asked for the whole plan to go out again.
    add column restate boolean not null default false;

-- A rejected record now stays after it was sent, cut to its beginning, so that it can be listed.
alter table rejection
    add column record_size integer not null default 0,
    add column rejected_at timestamptz not null default now(),
    add column sent        boolean not null default false;
update rejection set record_size = coalesce(length(record_value), 0);
create index rejection_unsent on rejection (id) where not sent;

-- Each write over HTTP, in the transaction of the write.
create table audit (
    id     bigint generated always as identity primary key,
    plant  text not null references plant,
    at     timestamptz not null default now(),
    actor  text not null,
    action text not null,
    -- JSON.
    detail text not null
);
create index audit_by_plant on audit (plant, id);
