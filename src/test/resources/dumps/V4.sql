-- A database at migration 4, from pg_dump --inserts. Its plant is made up. Never change it: add a dump for a later schema.
CREATE TABLE public.audit (
    id bigint NOT NULL,
    plant text NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    detail text NOT NULL
);
ALTER TABLE public.audit ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.books (
    plant text NOT NULL,
    body text NOT NULL
);
CREATE TABLE public.fact (
    plant text NOT NULL,
    kind text NOT NULL,
    id text NOT NULL,
    version bigint,
    body text,
    as_of timestamp with time zone,
    received_at timestamp with time zone NOT NULL,
    revision bigint NOT NULL,
    trace text
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.intake_offset (
    topic text NOT NULL,
    partition_no integer NOT NULL,
    topic_id text NOT NULL,
    next_offset bigint NOT NULL
);
CREATE TABLE public.lease (
    plant text NOT NULL,
    token bigint NOT NULL,
    plan_version bigint DEFAULT 0 NOT NULL,
    settled boolean DEFAULT true NOT NULL,
    holder text,
    strikes integer DEFAULT 0 NOT NULL,
    restate boolean DEFAULT false NOT NULL
);
CREATE TABLE public.outbox (
    plant text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone NOT NULL,
    events text NOT NULL,
    trace text
);
CREATE TABLE public.plan (
    plant text NOT NULL,
    version bigint NOT NULL,
    facts_revision bigint NOT NULL,
    cause text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    problem text NOT NULL,
    plan text NOT NULL,
    summary text
);
CREATE TABLE public.plant (
    id text NOT NULL,
    revision bigint DEFAULT 0 NOT NULL,
    woken_revision bigint DEFAULT 0 NOT NULL,
    unknown_fields bigint DEFAULT 0 NOT NULL,
    live_orders bigint DEFAULT 0 NOT NULL,
    other_live_facts bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.rejection (
    id bigint NOT NULL,
    topic text NOT NULL,
    partition_no integer NOT NULL,
    record_offset bigint NOT NULL,
    record_key bytea,
    record_value bytea,
    record_headers text NOT NULL,
    reason text NOT NULL,
    claimed_until timestamp with time zone,
    record_size integer DEFAULT 0 NOT NULL,
    rejected_at timestamp with time zone DEFAULT now() NOT NULL,
    sent boolean DEFAULT false NOT NULL
);
ALTER TABLE public.rejection ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.rejection_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (1, 'works', '2026-12-21 15:20:45.680762+00', 'local', 'republish', '{}');
INSERT INTO public.books VALUES ('works', '{"load":{"began":"2026-03-02T06:00:00Z","plannedOrders":2},"casts":[{"sequence":{"id":"S1-2","caster":"CC1","start":"2026-03-02T06:30:00Z","end":"2026-03-02T09:30:00Z","segments":[{"pattern":{"grade":"G","widthMm":1000},"heats":3}]},"basis":"ASSUMED","reportedAt":null,"endedAt":"2026-03-02T09:30:00Z","output":[{"pattern":{"grade":"G","widthMm":1000},"kg":300000}],"uses":[{"of":"alloy","at":"2026-03-02T06:30:00Z","kg":3000}],"shares":[{"order":"made","pattern":{"grade":"G","widthMm":1000},"group":"mill","kg":250000}]}],"draws":[],"leads":[{"group":"mill","statedKg":0,"statedAt":null,"at":"2026-03-02T06:00:02.002663Z","kg":0}],"targets":[{"group":"mill","date":"2026-03-02","kg":900000}],"past":{"until":"-1000000000-01-01T00:00:00Z","archivedAt":"-1000000000-01-01T00:00:00Z","made":[],"stock":[],"supplies":[],"casters":[],"ids":[]},"mark":"2026-03-02T06:00:00Z"}');
INSERT INTO public.fact VALUES ('works', 'materialCount', 'alloy', NULL, '{"material":"alloy","tonnes":40}', NULL, '2026-03-02 06:00:02.002663+00', 1, '00-d9d61436ca16f9a21c3eb776eff21854-2bf7ad8099bf4ba4-01');
INSERT INTO public.fact VALUES ('works', 'plant', 'works', NULL, '{"id":"works","zone":"UTC","dayStartsAt":"00:00","horizonDays":3,"heatTonnes":100,"maxSegments":2,"minDemandShare":0.5,"grades":[{"id":"G","minHeats":1,"maxHeats":6,"earlyCost":1,"lateCost":10,"surplusCost":0,"unmetCost":50,"uses":{"alloy":0.01}}],"casters":[{"id":"CC1","minutesPerHeat":60,"rates":[]},{"id":"CC2","minutesPerHeat":60,"rates":[]}],"changeover":{"base":{"minutes":30,"cost":10},"grade":{"minutes":0,"cost":0},"width":{"minutes":0,"cost":0},"gradePairs":[],"widthPairs":[]},"mixes":[],"groups":[{"id":"mill","tonnesPerDay":900,"toleranceTonnes":0,"shortfallCost":0,"aheadTonnes":0,"targets":[]}],"materials":[{"id":"alloy","carriesOver":true}]}', NULL, '2026-03-02 06:00:02.002663+00', 1, '00-d9d61436ca16f9a21c3eb776eff21854-2bf7ad8099bf4ba4-01');
INSERT INTO public.fact VALUES ('works', 'stockCount', 'G/1200', NULL, '{"grade":"G","widthMm":1200,"tonnes":20}', NULL, '2026-03-02 06:00:02.002663+00', 1, '00-d9d61436ca16f9a21c3eb776eff21854-2bf7ad8099bf4ba4-01');
INSERT INTO public.fact VALUES ('works', 'supply', 's1', NULL, '{"id":"s1","material":"alloy","date":"2026-03-02","tonnes":50}', NULL, '2026-03-02 06:00:02.002663+00', 1, '00-d9d61436ca16f9a21c3eb776eff21854-2bf7ad8099bf4ba4-01');
INSERT INTO public.fact VALUES ('works', 'outage', 'stop', NULL, '{"id":"stop","from":"2026-03-03T06:00:00Z","to":"2026-03-03T10:00:00Z","caster":"CC2"}', NULL, '2026-03-02 06:00:02.714372+00', 2, '00-426150bbb56fbc892855fd0805cc33a9-d4c2f1d4a052986c-01');
INSERT INTO public.fact VALUES ('works', 'casterState', 'CC1', NULL, '{"caster":"CC1","grade":"G","widthMm":1000}', NULL, '2026-03-02 06:00:02.714372+00', 2, '00-426150bbb56fbc892855fd0805cc33a9-d4c2f1d4a052986c-01');
INSERT INTO public.fact VALUES ('works', 'order', 'made', NULL, '{"id":"made","grade":"G","widthMm":1000,"tonnes":250,"due":"2026-03-02","group":"mill"}', NULL, '2026-03-02 06:00:02.781739+00', 3, '00-6ebc8205e24c363d3f5e88674f2cd11a-5f877177505b9245-01');
INSERT INTO public.fact VALUES ('works', 'order', 'waits', NULL, '{"id":"waits","grade":"H","widthMm":1200,"tonnes":1,"due":"2026-03-04"}', NULL, '2026-03-02 06:00:02.781739+00', 3, '00-6ebc8205e24c363d3f5e88674f2cd11a-5f877177505b9245-01');
INSERT INTO public.fact VALUES ('works', 'order', 'gone', 9, NULL, NULL, '2026-03-02 06:00:02.781739+00', 3, '00-6ebc8205e24c363d3f5e88674f2cd11a-5f877177505b9245-01');
INSERT INTO public.fact VALUES ('works', 'order', 'open', 7, '{"id":"open","grade":"G","widthMm":1200,"tonnes":400,"due":"2026-03-04"}', NULL, '2026-03-02 06:00:02.781739+00', 3, '00-6ebc8205e24c363d3f5e88674f2cd11a-5f877177505b9245-01');
INSERT INTO public.fact VALUES ('works', 'production', 'P1', NULL, '{"id":"P1","status":"pinned","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}]}', NULL, '2026-03-02 06:00:03.112493+00', 4, '00-9ee2b53ac62877617dd11b6449e881d9-aa719e61785cda1b-01');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'facts plans and outbox', 'SQL', 'db/migration/V1__facts_plans_and_outbox.sql', 1001068598, 'tundish', '2026-12-21 15:20:21.743458', 43, true);
INSERT INTO public.flyway_schema_history VALUES (2, '2', 'horizon', 'SQL', 'db/migration/V2__horizon.sql', 1487913978, 'tundish', '2026-12-21 15:20:21.818282', 5, true);
INSERT INTO public.flyway_schema_history VALUES (3, '3', 'limits strikes and audit', 'SQL', 'db/migration/V3__limits_strikes_and_audit.sql', -402638488, 'tundish', '2026-12-21 15:20:21.836889', 13, true);
INSERT INTO public.flyway_schema_history VALUES (4, '4', 'traces', 'SQL', 'db/migration/V4__traces.sql', -61590767, 'tundish', '2026-12-21 15:20:21.861454', 4, true);
INSERT INTO public.intake_offset VALUES ('tundish.plant', 0, 'kxtBVQQ_RRiFLeoC8AhXsw', 1);
INSERT INTO public.intake_offset VALUES ('tundish.material-supply', 0, 'cATy_N-1Qqqjil8KktQzSQ', 1);
INSERT INTO public.intake_offset VALUES ('tundish.caster-availability', 0, 'LmvSoV7cTo2mFDiuEBe90g', 1);
INSERT INTO public.intake_offset VALUES ('tundish.orders', 0, 'Tw7qjWGjSg2ttGKVywL5Aw', 2);
INSERT INTO public.intake_offset VALUES ('tundish.production', 0, 'vVZOdaIKQoyuNc5tss_AOg', 1);
INSERT INTO public.lease VALUES ('works', 2, 5, true, 'replica/17279', 0, false);
INSERT INTO public.plan VALUES ('works', 1, 3, 'first-plan', '2026-03-02 06:00:04.324+00', '{"plant":{"id":"works","zone":"UTC","dayStartsAt":"00:00","horizonDays":3,"heatTonnes":100,"maxSegments":2,"minDemandShare":0.5,"grades":[{"id":"G","minHeats":1,"maxHeats":6,"earlyCost":1,"lateCost":10,"surplusCost":0,"unmetCost":50,"uses":{"alloy":0.01}}],"casters":[{"id":"CC1","minutesPerHeat":60,"rates":[]},{"id":"CC2","minutesPerHeat":60,"rates":[]}],"changeover":{"base":{"minutes":30,"cost":10},"grade":{"minutes":0,"cost":0},"width":{"minutes":0,"cost":0},"gradePairs":[],"widthPairs":[]},"mixes":[],"groups":[{"id":"mill","tonnesPerDay":900,"toleranceTonnes":0,"shortfallCost":0,"aheadTonnes":0,"targets":[]}],"materials":[{"id":"alloy","carriesOver":true}]},"now":"2026-03-02T06:00:00Z","casterStates":[{"caster":"CC1","grade":"G","widthMm":1000}],"fixed":[],"outages":[{"id":"stop","from":"2026-03-03T06:00:00Z","to":"2026-03-03T10:00:00Z","caster":"CC2"}],"supplies":[{"id":"count:alloy","material":"alloy","date":"2026-03-02","tonnes":40}],"stock":[{"grade":"G","widthMm":1200,"tonnes":20}],"orders":[{"id":"made","grade":"G","widthMm":1000,"tonnes":250,"due":"2026-03-02","group":"mill"},{"id":"open","grade":"G","widthMm":1200,"tonnes":400,"due":"2026-03-04"}]}', '{"planVersion":1,"status":"feasible","lowerBound":0.5,"gap":0.9978,"cost":{"total":220,"changeover":10,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":2,"castTonnes":700,"casterUse":[{"caster":"CC1","share":0.0606},{"caster":"CC2","share":0.0455}]},"sequences":[{"id":"S1-1","caster":"CC1","start":"2026-03-03T20:01:00Z","end":"2026-03-04T00:01:00Z","segments":[{"grade":"G","widthMm":1200,"heats":4}],"state":"planned"},{"id":"S1-2","caster":"CC2","start":"2026-03-02T06:15:00Z","end":"2026-03-02T09:15:00Z","segments":[{"grade":"G","widthMm":1000,"heats":3}],"state":"planned"}],"allocations":[{"order":"made","sequence":"S1-2","tonnes":250},{"order":"open","sequence":"S1-1","tonnes":400}],"conflicts":[]}', '{"plant":"works","planVersion":1,"cause":"first-plan","now":"2026-03-02T06:00:00Z","status":"feasible","lowerBound":0.5,"gap":0.9978,"cost":{"total":220,"changeover":10,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":2,"castTonnes":700,"casterUse":[{"caster":"CC1","share":0.0606},{"caster":"CC2","share":0.0455}]},"changedCasters":2,"changedOrders":2,"changedFacts":10,"facts":[{"kind":"plant","id":"works"},{"kind":"order","id":"gone"},{"kind":"order","id":"made"},{"kind":"order","id":"open"},{"kind":"order","id":"waits"},{"kind":"outage","id":"stop"},{"kind":"casterState","id":"CC1"},{"kind":"supply","id":"s1"},{"kind":"stockCount","id":"G/1200"},{"kind":"materialCount","id":"alloy"}],"brokenRules":[],"difference":{"added":["S1-1","S1-2"],"changed":[],"dropped":[],"ended":[]},"forced":[],"conflicts":[]}');
INSERT INTO public.plan VALUES ('works', 2, 4, 'reallocation', '2026-03-02 06:00:04.634+00', '{"plant":{"id":"works","zone":"UTC","dayStartsAt":"00:00","horizonDays":3,"heatTonnes":100,"maxSegments":2,"minDemandShare":0.5,"grades":[{"id":"G","minHeats":1,"maxHeats":6,"earlyCost":1,"lateCost":10,"surplusCost":0,"unmetCost":50,"uses":{"alloy":0.01}}],"casters":[{"id":"CC1","minutesPerHeat":60,"rates":[]},{"id":"CC2","minutesPerHeat":60,"rates":[]}],"changeover":{"base":{"minutes":30,"cost":10},"grade":{"minutes":0,"cost":0},"width":{"minutes":0,"cost":0},"gradePairs":[],"widthPairs":[]},"mixes":[],"groups":[{"id":"mill","tonnesPerDay":900,"toleranceTonnes":0,"shortfallCost":0,"aheadTonnes":0,"targets":[]}],"materials":[{"id":"alloy","carriesOver":true}]},"now":"2026-03-02T06:00:00Z","casterStates":[{"caster":"CC1","grade":"G","widthMm":1000}],"fixed":[{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}]}],"outages":[{"id":"stop","from":"2026-03-03T06:00:00Z","to":"2026-03-03T10:00:00Z","caster":"CC2"}],"supplies":[{"id":"count:alloy","material":"alloy","date":"2026-03-02","tonnes":40}],"stock":[{"grade":"G","widthMm":1200,"tonnes":20}],"orders":[{"id":"made","grade":"G","widthMm":1000,"tonnes":250,"due":"2026-03-02","group":"mill"},{"id":"open","grade":"G","widthMm":1200,"tonnes":400,"due":"2026-03-04"}]}', '{"planVersion":2,"status":"feasible","lowerBound":0,"gap":1,"cost":{"total":330,"changeover":20,"transition":0,"early":310,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":310,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":3,"castTonnes":800,"casterUse":[{"caster":"CC1","share":0.0606},{"caster":"CC2","share":0.0606}]},"sequences":[{"id":"S1-1","caster":"CC1","start":"2026-03-03T20:01:00Z","end":"2026-03-04T00:01:00Z","segments":[{"grade":"G","widthMm":1200,"heats":4}],"state":"planned"},{"id":"S1-2","caster":"CC2","start":"2026-03-02T06:15:00Z","end":"2026-03-02T09:15:00Z","segments":[{"grade":"G","widthMm":1000,"heats":3}],"state":"planned"},{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}],"state":"pinned"}],"allocations":[{"order":"made","sequence":"S1-2","tonnes":250},{"order":"open","sequence":"S1-1","tonnes":400}],"conflicts":[]}', '{"plant":"works","planVersion":2,"cause":"reallocation","now":"2026-03-02T06:00:00Z","status":"feasible","lowerBound":0,"gap":1,"cost":{"total":330,"changeover":20,"transition":0,"early":310,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":310,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":3,"castTonnes":800,"casterUse":[{"caster":"CC1","share":0.0606},{"caster":"CC2","share":0.0606}]},"changedCasters":1,"changedOrders":0,"changedFacts":1,"facts":[{"kind":"production","id":"P1"}],"brokenRules":[],"difference":{"added":["P1"],"changed":[],"dropped":[],"ended":[]},"forced":[],"conflicts":[]}');
INSERT INTO public.plan VALUES ('works', 3, 4, 'improvement', '2026-03-02 06:00:05.043+00', '{"plant":{"id":"works","zone":"UTC","dayStartsAt":"00:00","horizonDays":3,"heatTonnes":100,"maxSegments":2,"minDemandShare":0.5,"grades":[{"id":"G","minHeats":1,"maxHeats":6,"earlyCost":1,"lateCost":10,"surplusCost":0,"unmetCost":50,"uses":{"alloy":0.01}}],"casters":[{"id":"CC1","minutesPerHeat":60,"rates":[]},{"id":"CC2","minutesPerHeat":60,"rates":[]}],"changeover":{"base":{"minutes":30,"cost":10},"grade":{"minutes":0,"cost":0},"width":{"minutes":0,"cost":0},"gradePairs":[],"widthPairs":[]},"mixes":[],"groups":[{"id":"mill","tonnesPerDay":900,"toleranceTonnes":0,"shortfallCost":0,"aheadTonnes":0,"targets":[]}],"materials":[{"id":"alloy","carriesOver":true}]},"now":"2026-03-02T06:00:00Z","casterStates":[{"caster":"CC1","grade":"G","widthMm":1000}],"fixed":[{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}]}],"outages":[{"id":"stop","from":"2026-03-03T06:00:00Z","to":"2026-03-03T10:00:00Z","caster":"CC2"}],"supplies":[{"id":"count:alloy","material":"alloy","date":"2026-03-02","tonnes":40}],"stock":[{"grade":"G","widthMm":1200,"tonnes":20}],"orders":[{"id":"made","grade":"G","widthMm":1000,"tonnes":250,"due":"2026-03-02","group":"mill"},{"id":"open","grade":"G","widthMm":1200,"tonnes":400,"due":"2026-03-04"}]}', '{"planVersion":3,"status":"feasible","lowerBound":0,"gap":1,"cost":{"total":230,"changeover":20,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":3,"castTonnes":700,"casterUse":[{"caster":"CC1","share":0.0909},{"caster":"CC2","share":0.0152}]},"sequences":[{"id":"S1-2","caster":"CC1","start":"2026-03-02T06:30:00Z","end":"2026-03-02T09:30:00Z","segments":[{"grade":"G","widthMm":1000,"heats":3}],"state":"planned"},{"id":"S1-1","caster":"CC1","start":"2026-03-03T21:01:00Z","end":"2026-03-04T00:01:00Z","segments":[{"grade":"G","widthMm":1200,"heats":3}],"state":"planned"},{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}],"state":"pinned"}],"allocations":[{"order":"made","sequence":"S1-2","tonnes":250},{"order":"open","sequence":"P1","tonnes":100},{"order":"open","sequence":"S1-1","tonnes":300}],"conflicts":[]}', '{"plant":"works","planVersion":3,"cause":"improvement","now":"2026-03-02T06:00:00Z","status":"feasible","lowerBound":0,"gap":1,"cost":{"total":230,"changeover":20,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":3,"castTonnes":700,"casterUse":[{"caster":"CC1","share":0.0909},{"caster":"CC2","share":0.0152}]},"changedCasters":2,"changedOrders":1,"changedFacts":0,"facts":[],"brokenRules":[],"difference":{"added":[],"changed":["S1-2","S1-1"],"dropped":[],"ended":[]},"forced":[],"conflicts":[]}');
INSERT INTO public.plan VALUES ('works', 4, 4, 'improvement', '2026-03-02 06:00:06.143+00', '{"plant":{"id":"works","zone":"UTC","dayStartsAt":"00:00","horizonDays":3,"heatTonnes":100,"maxSegments":2,"minDemandShare":0.5,"grades":[{"id":"G","minHeats":1,"maxHeats":6,"earlyCost":1,"lateCost":10,"surplusCost":0,"unmetCost":50,"uses":{"alloy":0.01}}],"casters":[{"id":"CC1","minutesPerHeat":60,"rates":[]},{"id":"CC2","minutesPerHeat":60,"rates":[]}],"changeover":{"base":{"minutes":30,"cost":10},"grade":{"minutes":0,"cost":0},"width":{"minutes":0,"cost":0},"gradePairs":[],"widthPairs":[]},"mixes":[],"groups":[{"id":"mill","tonnesPerDay":900,"toleranceTonnes":0,"shortfallCost":0,"aheadTonnes":0,"targets":[]}],"materials":[{"id":"alloy","carriesOver":true}]},"now":"2026-03-02T06:00:00Z","casterStates":[{"caster":"CC1","grade":"G","widthMm":1000}],"fixed":[{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}]}],"outages":[{"id":"stop","from":"2026-03-03T06:00:00Z","to":"2026-03-03T10:00:00Z","caster":"CC2"}],"supplies":[{"id":"count:alloy","material":"alloy","date":"2026-03-02","tonnes":40}],"stock":[{"grade":"G","widthMm":1200,"tonnes":20}],"orders":[{"id":"made","grade":"G","widthMm":1000,"tonnes":250,"due":"2026-03-02","group":"mill"},{"id":"open","grade":"G","widthMm":1200,"tonnes":400,"due":"2026-03-04"}]}', '{"planVersion":4,"status":"feasible","lowerBound":56.99,"gap":0.7522,"cost":{"total":230,"changeover":20,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":3,"castTonnes":700,"casterUse":[{"caster":"CC1","share":0.0909},{"caster":"CC2","share":0.0152}]},"sequences":[{"id":"S1-2","caster":"CC1","start":"2026-03-02T06:30:00Z","end":"2026-03-02T09:30:00Z","segments":[{"grade":"G","widthMm":1000,"heats":3}],"state":"frozen"},{"id":"S1-1","caster":"CC1","start":"2026-03-03T21:01:00Z","end":"2026-03-04T00:01:00Z","segments":[{"grade":"G","widthMm":1200,"heats":3}],"state":"planned"},{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}],"state":"pinned"}],"allocations":[{"order":"made","sequence":"S1-2","tonnes":250},{"order":"open","sequence":"P1","tonnes":100},{"order":"open","sequence":"S1-1","tonnes":300}],"conflicts":[]}', '{"plant":"works","planVersion":4,"cause":"improvement","now":"2026-03-02T06:00:00Z","status":"feasible","lowerBound":56.99,"gap":0.7522,"cost":{"total":230,"changeover":20,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":3,"castTonnes":700,"casterUse":[{"caster":"CC1","share":0.0909},{"caster":"CC2","share":0.0152}]},"changedCasters":1,"changedOrders":0,"changedFacts":0,"facts":[],"brokenRules":[],"difference":{"added":[],"changed":[],"dropped":[],"ended":[]},"forced":[],"conflicts":[]}');
INSERT INTO public.plan VALUES ('works', 5, 4, 'republication', '2026-03-03 06:00:03.083+00', '{"plant":{"id":"works","zone":"UTC","dayStartsAt":"00:00","horizonDays":3,"heatTonnes":100,"maxSegments":2,"minDemandShare":0.5,"grades":[{"id":"G","minHeats":1,"maxHeats":6,"earlyCost":1,"lateCost":10,"surplusCost":0,"unmetCost":50,"uses":{"alloy":0.01}}],"casters":[{"id":"CC1","minutesPerHeat":60,"rates":[]},{"id":"CC2","minutesPerHeat":60,"rates":[]}],"changeover":{"base":{"minutes":30,"cost":10},"grade":{"minutes":0,"cost":0},"width":{"minutes":0,"cost":0},"gradePairs":[],"widthPairs":[]},"mixes":[],"groups":[{"id":"mill","tonnesPerDay":900,"toleranceTonnes":0,"shortfallCost":0,"aheadTonnes":0,"targets":[]}],"materials":[{"id":"alloy","carriesOver":true}]},"now":"2026-03-03T06:00:00Z","casterStates":[{"caster":"CC1","availableFrom":"2026-03-02T09:30:00Z","grade":"G","widthMm":1000}],"fixed":[{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}]}],"outages":[{"id":"stop","from":"2026-03-03T06:00:00Z","to":"2026-03-03T10:00:00Z","caster":"CC2"}],"supplies":[{"id":"count:alloy","material":"alloy","date":"2026-03-02","tonnes":37}],"stock":[{"grade":"G","widthMm":1000,"tonnes":50},{"grade":"G","widthMm":1200,"tonnes":20}],"orders":[{"id":"open","grade":"G","widthMm":1200,"tonnes":400,"due":"2026-03-04"}]}', '{"planVersion":5,"status":"feasible","lowerBound":0,"gap":1,"cost":{"total":220,"changeover":10,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":2,"castTonnes":400,"casterUse":[{"caster":"CC1","share":0.0455},{"caster":"CC2","share":0.0152}]},"sequences":[{"id":"S1-1","caster":"CC1","start":"2026-03-03T21:01:00Z","end":"2026-03-04T00:01:00Z","segments":[{"grade":"G","widthMm":1200,"heats":3}],"state":"planned"},{"id":"P1","caster":"CC2","start":"2026-03-04T12:00:00Z","end":"2026-03-04T13:00:00Z","segments":[{"grade":"G","widthMm":1200,"heats":1}],"state":"pinned"}],"allocations":[{"order":"open","tonnes":20},{"order":"open","sequence":"P1","tonnes":80},{"order":"open","sequence":"S1-1","tonnes":300}],"conflicts":[]}', '{"plant":"works","planVersion":5,"cause":"republication","now":"2026-03-03T06:00:00Z","status":"feasible","lowerBound":0,"gap":1,"cost":{"total":220,"changeover":10,"transition":0,"early":210,"late":0,"surplus":0,"unmet":0,"shortfall":0},"keyFigures":{"shortageTonneDays":0,"stockTonneDays":210,"widthChanges":0,"mixes":0,"onTimeShare":1,"sequences":2,"castTonnes":400,"casterUse":[{"caster":"CC1","share":0.0455},{"caster":"CC2","share":0.0152}]},"changedCasters":2,"changedOrders":4,"changedFacts":0,"facts":[],"brokenRules":[],"difference":{"added":[],"changed":[],"dropped":[],"ended":["S1-2"]},"forced":[],"conflicts":[]}');
INSERT INTO public.plant VALUES ('works', 5, 5, 0, 3, 7);
INSERT INTO public.rejection OVERRIDING SYSTEM VALUE VALUES (1, 'tundish.orders', 0, 1, '\x776f726b73', '\x7b226964223a', '[]', 'line 1, column 7: not valid JSON: Unexpected end-of-input within/between Object entries', '2026-12-21 15:20:42.136818+00', 6, '2026-12-21 15:20:27.017622+00', true);
SELECT pg_catalog.setval('public.audit_id_seq', 1, true);
SELECT pg_catalog.setval('public.rejection_id_seq', 1, true);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.books
    ADD CONSTRAINT books_pkey PRIMARY KEY (plant);
ALTER TABLE ONLY public.fact
    ADD CONSTRAINT fact_pkey PRIMARY KEY (plant, kind, id);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.intake_offset
    ADD CONSTRAINT intake_offset_pkey PRIMARY KEY (topic, partition_no);
ALTER TABLE ONLY public.lease
    ADD CONSTRAINT lease_pkey PRIMARY KEY (plant);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (plant, version);
ALTER TABLE ONLY public.plan
    ADD CONSTRAINT plan_pkey PRIMARY KEY (plant, version);
ALTER TABLE ONLY public.plant
    ADD CONSTRAINT plant_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rejection
    ADD CONSTRAINT rejection_pkey PRIMARY KEY (id);
CREATE INDEX audit_by_plant ON public.audit USING btree (plant, id);
CREATE INDEX fact_by_revision ON public.fact USING btree (plant, revision);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX rejection_unsent ON public.rejection USING btree (id) WHERE (NOT sent);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_plant_fkey FOREIGN KEY (plant) REFERENCES public.plant(id);
ALTER TABLE ONLY public.books
    ADD CONSTRAINT books_plant_fkey FOREIGN KEY (plant) REFERENCES public.plant(id);
ALTER TABLE ONLY public.fact
    ADD CONSTRAINT fact_plant_fkey FOREIGN KEY (plant) REFERENCES public.plant(id);
ALTER TABLE ONLY public.lease
    ADD CONSTRAINT lease_plant_fkey FOREIGN KEY (plant) REFERENCES public.plant(id);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_plant_fkey FOREIGN KEY (plant) REFERENCES public.plant(id);
ALTER TABLE ONLY public.plan
    ADD CONSTRAINT plan_plant_fkey FOREIGN KEY (plant) REFERENCES public.plant(id);
