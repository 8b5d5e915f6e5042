-- A plant, known from its first event of any kind. Only intake writes here.
create table plant (
    id             text primary key,
    -- Rises by one with each intake transaction that changes a fact of the plant.
    revision       bigint not null default 0,
    -- A wake-up is owed while this is below revision.
    woken_revision bigint not null default 0,
    unknown_fields bigint not null default 0
);

-- The current statement of each fact. A deleted fact keeps its row, so that its version still beats older events.
create table fact (
    plant       text not null references plant,
    kind        text not null,
    id          text not null,
    version     bigint,
    -- JSON in the public event format; null once deleted.
    body        text,
    -- As the event stated it. Counts and caster states without it were true at received_at.
    as_of       timestamptz,
    received_at timestamptz not null,
    revision    bigint not null,
    primary key (plant, kind, id)
);
create index fact_by_revision on fact (plant, revision);

-- Where intake resumes. The topic's id tells a topic that was made anew from the one that the offset belongs to.
create table intake_offset (
    topic        text not null,
    partition_no integer not null,
    topic_id     text not null,
    next_offset  bigint not null,
    primary key (topic, partition_no)
);

-- Refused records that have not reached the rejected topic yet.
create table rejection (
    id             bigint generated always as identity primary key,
    topic          text not null,
    partition_no   integer not null,
    record_offset  bigint not null,
    record_key     bytea,
    record_value   bytea,
    -- JSON: a list of {name, value}, both in Base64.
    record_headers text not null,
    reason         text not null,
    claimed_until  timestamptz
);

-- Who may commit a plant's plans, and how far planning has come. Only the planner writes here.
create table lease (
    plant        text primary key references plant,
    token        bigint not null,
    -- The current plan; 0 before the first.
    plan_version bigint not null default 0,
    -- False while an improving solve is owed, so that one cut off by a stop is made up.
    settled      boolean not null default true
);

create table plan (
    plant          text not null references plant,
    version        bigint not null,
    facts_revision bigint not null,
    cause          text not null,
    created_at     timestamptz not null,
    -- The public problem and plan files.
    problem        text not null,
    plan           text not null,
    primary key (plant, version)
);

-- The events of each plan version that the relay has not sent yet.
create table outbox (
    plant      text not null references plant,
    version    bigint not null,
    created_at timestamptz not null,
    -- JSON: a list of {kind, subject, body}.
    events     text not null,
    primary key (plant, version)
);
