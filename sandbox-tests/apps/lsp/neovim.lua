-- Does what docs/editors.md tells a reader to try, and prints what Neovim then holds, as JSON.
local function waitFor(what, condition)
  assert(vim.wait(60000, condition, 20), "gave up waiting for " .. what)
end

local function diagnostics()
  return vim.tbl_map(function(found)
    return { line = found.lnum, from = found.col, to = found.end_col, code = found.code, message = found.message }
  end, vim.diagnostic.get(0))
end

local function retype(file, old, new)
  vim.cmd("hide edit " .. vim.fn.fnameescape(file))
  vim.cmd(("silent %%s/%s/%s/"):format(old, new))
  waitFor("a finding in " .. file, function() return #diagnostics() > 0 end)
  local found = diagnostics()
  vim.cmd("silent undo")
  waitFor("the finding to go from " .. file, function() return #diagnostics() == 0 end)
  return found
end

local function session()
  return {
    english = retype("rules/math/MATH-UA 252.prereq", "MATH-UA 140", "MATH-UA 1400"),
    script = retype("rules/math/MATH-UA 129.js", "points", "pionts"),
    settings = retype("rules/institution.yaml", "repeats", "repeets"),
  }
end

local succeeded, result = pcall(session)
io.stdout:write(vim.fn.json_encode(succeeded and result or { failure = result }))
vim.cmd("qall!")
