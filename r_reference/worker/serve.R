# Requests and answers are files in `scratch`, since R and its packages print freely, and may read standard input.

serve_requests <- function(scratch, signal, components) {
  asked <- file.path(scratch, "request")
  repeat {
    cat("\n", signal, "\n", sep = "")
    flush(stdout())
    if (!wait_for_file(asked)) break
    serve_request(asked, file.path(scratch, "answer"), components)
  }
}

# FALSE if its folder is gone. The pauses grow with the wait, so that a busy worker is prompt and an idle one costs nothing.
wait_for_file <- function(path, shortest_pause = 5e-5, longest_pause = 0.02, growth = 1.05) {
  pause <- shortest_pause
  while (!file.exists(path)) {
    if (!dir.exists(dirname(path))) return(FALSE)
    Sys.sleep(pause)
    pause <- min(growth * pause, longest_pause)
  }
  TRUE
}

serve_request <- function(asked, answered, components) {
  request <- unserialize(readBin(asked, "raw", file.size(asked)))
  file.remove(asked)
  reply <- answer(request, components)
  while (sink.number() > 0) sink()
  stream <- file(answered, "wb")
  on.exit(close(stream))
  serialize(reply, stream, xdr = FALSE, version = 2) # version 2 has no lazy vectors
}
