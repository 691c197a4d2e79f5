# Each process appends its records to a file of its own. A record is its size, and then a serialised list.

write_record <- function(record) {
  bytes <- serialize(record, NULL, xdr = FALSE, version = 2)
  stream <- open_file(file.path(settings$folder, paste0(Sys.getpid(), ".records")), "ab")
  on.exit(close(stream))
  writeBin(as.double(length(bytes)), stream)
  writeBin(bytes, stream)
}

open_file <- file # as it is before it is watched

note_doubt <- function(text) write_record(list(event = "doubt", text = text))

# A value as bytes of its own, so that equal values can be stored once. A fit drags the variables of its caller along,
# and they are left behind, but for the theta of a negative binomial family.
frozen <- function(value) {
  leave_out <- function(scope) if (!(is.environment(scope) && exists(".Theta", scope, inherits = FALSE))) "left out"
  serialize(without_family_code(value), NULL, xdr = FALSE, version = 2, refhook = leave_out)
}

without_family_code <- function(value) {
  if (!is.list(value) || is.data.frame(value)) return(value)
  if (inherits(value, "family")) {
    kept <- c("family", "link", if (startsWith(value$family, "Negative Binomial")) "variance")
    return(structure(unclass(value)[kept], class = "family"))
  }
  if (inherits(value, "glm") && is.list(value$family)) {
    value$family <- without_family_code(value$family)
    if (!is.name(value$call[[1]]) && !is.call(value$call[[1]])) value$call[[1]] <- quote(do.call)
  }
  value
}

package_versions <- function(packages) {
  loaded <- intersect(packages, loadedNamespaces())
  c(R = as.character(getRversion()), vapply(loaded, function(name) unname(getNamespaceVersion(name)), ""))
}

write_ending <- function() {
  attached <- setdiff(.packages(), c("base", settings$part_of_r))
  objects <- if (settings$keeps_objects) {
    names <- ls(globalenv())
    Filter(Negate(is.function), mget(names[!vapply(names, bindingIsActive, NA, globalenv())], globalenv()))
  }
  for (name in names(objects)) write_record(list(event = "object", name = name, value = frozen(objects[[name]])))
  write_record(list(
    event = "ending", versions = package_versions(c(settings$packages, attached)), counts = as.list(unlisted),
    has_own_error_handler = !is.null(getOption("error")), last_error = geterrmessage()
  ))
}

# Runs `action` now if the package is loaded, and whenever it is loaded again.
on_load <- function(package, action) {
  setHook(packageEvent(package, "onLoad"), function(...) {
    tryCatch(action(), error = function(e) {
      write_record(list(event = "fault", text = paste0("The package ", package, " could not be watched: ", e$message)))
    })
  })
  if (isNamespaceLoaded(package)) action()
}
