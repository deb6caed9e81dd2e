-- Drop all but the tables, once they are numbered, so that the later filters have less to do.

function Pandoc(document)
  local tables = pandoc.Blocks({})
  document.blocks:walk({ Table = function(block) tables:insert(block) end })
  local meta = document.meta
  return pandoc.Pandoc(tables, { lang = meta.lang, bibliography = meta.bibliography, ["suppress-bibliography"] = true })
end
