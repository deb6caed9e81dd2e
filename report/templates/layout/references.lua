-- Turn a reference such as @eq:name into an empty link, so that it is not taken for a citation.
-- numbering.lua gives the link its words.

PANDOC_VERSION:must_be_at_least("3.9", "the report needs pandoc %s or newer, and this is %s")

local KINDS = { sec = true, fig = true, tbl = true, eq = true, part = true }

function Cite(cite)
  local id = cite.citations[1].id
  if KINDS[id:match("^(%a+):")] then return pandoc.Link({}, "#" .. id) end
end
