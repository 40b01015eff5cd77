# Variate from R, with no packages. Start the daemon first, with `make run`.
server <- "http://127.0.0.1:8080"

# A data frame of samples, with the seed and the counts as attributes.
variate <- function(...) {
  values <- vapply(list(...), paste, "", collapse = ",")
  escaped <- vapply(values, URLencode, "", reserved = TRUE, repeated = TRUE)
  query <- paste0(names(values), "=", escaped, collapse = "&")
  address <- paste0(server, "/sample?format=csv&", query)

  # Base R shows neither a reply's headers with its body, nor the body of an error.
  headers <- curlGetHeaders(address)
  if (attr(headers, "status") != 200) stop("refused; for the reason, open ", address)
  header <- function(name) {
    line <- grep(paste0("^", name, ":"), headers, ignore.case = TRUE, value = TRUE)
    trimws(sub("^[^:]*:", "", line))
  }
  seed <- header("Variate-Seed")
  if (!"seed" %in% names(values)) address <- paste0(address, "&seed=", seed)
  structure(read.csv(address),
    seed = URLdecode(seed),
    proposed = as.numeric(header("Variate-Proposed")),
    accepted = as.numeric(header("Variate-Accepted"))
  )
}

draws <- variate(dist = "halfnormal", method = "exp-envelope", n = 1000, seed = 42)
cat("accepted", attr(draws, "accepted"), "of", attr(draws, "proposed"), "proposals\n")
cat(sprintf("mean %.4f\n", mean(draws$x)))

print(variate(pdf = "1/(1 + x^4)", n = 3, seed = "ada lovelace"))
print(variate(dist = "dirichlet", alpha = c(1, 2, 3), n = 2))
