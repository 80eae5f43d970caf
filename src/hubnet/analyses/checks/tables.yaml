checks/findings:
  about: What the checks found
  sheet: Findings
  columns: &finding
    check: [text, "The [check](checks.md)."]
    group: [text, The group; missing if the finding concerns several.]
    level: [text, "`ok`, `note` or `warning`."]
    text: [text, The finding in words.]
checks/added_findings:
  about: "Under `defaults: 1` or a preset, the findings of later checks; otherwise empty"
  sheet: Added findings
  columns: *finding
checks/hubs:
  about: The hubs, filled up to the 10 best-connected taxa, against decoys and on the other scale
  sheet: Hub checks
  columns:
    group: &group [text, The group.]
    taxon: [text, The name in tables.]
    label: [text, The short name in figures.]
    hub: [flag, It is a hub.]
    degree: [integer, Its stable edges.]
    degree_beside_decoys: [integer, Its fewest stable edges over the rounds with decoys.]
    decoy_degree: [integer, The most that any decoy got.]
    beats_decoys: [flag, It got more than any decoy.]
    degree_on_other_scale: [integer, "Its stable edges on the scale that was not chosen. Missing for a method that has no such choice."]
    hub_on_other_scale: [flag, It is a hub there.]
    variance_rank: [integer, 1 is the most variable taxon.]
    fragile_edges: [integer, Its stable edges that rest on a few samples.]
    hub_without_fragile_edges: [flag, It is a hub once no such edge counts.]
    doubtful: [flag, "It is a hub, but there is [reason for doubt](interpreting.md#hubs)."]
    doubts: [text, The reasons.]
checks/shuffled:
  about: Edges and hubs that chance alone yields
  sheet: Shuffled copies
  columns:
    group: *group
    copy: [integer, "The shuffled copy, from 1."]
    fitted_edges: &yield [integer, What it yields.]
    stable_edges: *yield
    hubs: *yield
checks/spliced:
  about: Edges between halves of different samples, which are false
  sheet: Spliced copies
  columns:
    group: *group
    fitted_edges: *yield
    stable_edges: *yield
    crossing_edges: [integer, The stable edges that join the two halves.]
    least_false_share: [number, Their share of the stable edges. It is a floor on the share that is false.]
checks/contaminants:
  about: Nodes that are of a genus known from reagents, or commoner in the negative controls
  sheet: Contaminants
  columns:
    group: *group
    taxon: [text, The taxon.]
    degree: [integer, Its stable edges.]
    hub: [flag, It is a hub.]
    module: [integer, "Its module, as in `nodes.tsv`."]
    reported_by: [text, The published lists that name its genus.]
    resident: [flag, "The genus is also a usual resident of the gut, mouth or skin (model-labelled)."]
    commoner_in_controls: [flag, As in `preparation/negative_controls.tsv`.]
    suspect_module: [flag, Its module consists mostly of such taxa.]
