-- A scenario or a mapping of columns that a planner has named, as JSON.
create table saved_item (
    plant text not null references plant on delete cascade,
    kind text not null,
    name text not null,
    author text not null,
    saved_at timestamptz not null default now(),
    body text not null,
    primary key (plant, kind, name)
);

-- The facts as they were before an upload, for a day. A fact that was not there has no body.
create table replaced_fact (
    upload bigint not null references audit on delete cascade,
    kind text not null,
    id text not null,
    version bigint,
    body text,
    as_of timestamptz,
    received_at timestamptz not null,
    notes text,
    -- The revision that the upload gave the fact. If it has another, it has changed again.
    revision bigint not null,
    primary key (upload, kind, id)
);

-- How the order table of a plan that was only tried differs from that of a version, as JSON, for an hour.
create table tried_plan (
    id text primary key,
    plant text not null references plant on delete cascade,
    tried_at timestamptz not null default now(),
    body text not null
);
