<?xml version='1.0' encoding='utf-8'?>
<testsuites>
  <testsuite name="pyfdagg parity" tests="91" failures="0" errors="0" skipped="0">
    <testcase classname="pace" name="PACE: defaults" time="0.0019">
      <system-out>PACE: defaults: known difference. Unchanged fdapace's scores differ by 1.9e-05; R agrees once its interpolation is exact.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.69e-13  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                8.13e-15  tolerance 1.00e-08  match
  sigma2                    1.71e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.32e-15  tolerance 1.00e-08  match
  cumulative_fve            7.79e-16  tolerance 1.00e-08  match
  eigenfunctions            4.96e-14  tolerance 1.00e-07  match
  fitted_covariance         8.72e-15  tolerance 1.00e-08  match
  scores                    1.95e-15  tolerance 1.00e-06  match
  score_covariances         1.37e-15  tolerance 1.00e-06  match
  formula_scores            1.16e-14  tolerance 1.00e-06  match
  new_scores                1.61e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: times in days" time="0.0012">
      <system-out>PACE: times in days: known difference. Unchanged fdapace's scores differ by 7.1e-02; R agrees once its interpolation is exact.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.50e-14  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.62e-15  tolerance 1.00e-08  match
  sigma2                    3.28e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.03e-15  tolerance 1.00e-08  match
  cumulative_fve            6.73e-16  tolerance 1.00e-08  match
  eigenfunctions            2.21e-14  tolerance 1.00e-07  match
  fitted_covariance         2.77e-15  tolerance 1.00e-08  match
  scores                    2.23e-15  tolerance 1.00e-06  match
  score_covariances         1.33e-15  tolerance 1.00e-06  match
  formula_scores            1.38e-14  tolerance 1.00e-06  match
  new_scores                1.53e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: calendar years" time="0.0015">
      <system-out>PACE: calendar years: known difference. Unchanged fdapace's scores differ by 1.6e-01; R agrees once its interpolation is exact.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.95e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.48e-13  tolerance 1.00e-08  match
  sigma2                    1.62e-14  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               4.84e-13  tolerance 1.00e-08  match
  cumulative_fve            1.89e-15  tolerance 1.00e-08  match
  eigenfunctions            9.45e-14  tolerance 1.00e-07  match
  fitted_covariance         4.90e-13  tolerance 1.00e-08  match
  scores                    1.21e-13  tolerance 1.00e-06  match
  score_covariances         1.66e-13  tolerance 1.00e-06  match
  formula_scores            1.29e-13  tolerance 1.00e-06  match
  new_scores                1.27e-13  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: Unix seconds" time="0.0008">
      <system-out>PACE: Unix seconds: known difference. Unchanged fdapace's scores differ by 1.0e+00; R agrees once its interpolation is exact.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.57e-13  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.45e-13  tolerance 1.00e-08  match
  sigma2                    3.68e-13  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               3.05e-12  tolerance 1.00e-08  match
  cumulative_fve            5.10e-14  tolerance 1.00e-08  match
  eigenfunctions            1.18e-12  tolerance 1.00e-07  match
  fitted_covariance         3.17e-12  tolerance 1.00e-08  match
  scores                    7.25e-13  tolerance 1.00e-06  match
  score_covariances         7.19e-13  tolerance 1.00e-06  match
  formula_scores            4.93e-13  tolerance 1.00e-06  match
  new_scores                4.10e-13  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: a bootstrap resample" time="0.0014">
      <system-out>PACE: a bootstrap resample: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.28e-14  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                8.10e-15  tolerance 1.00e-08  match
  sigma2                    1.52e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.50e-15  tolerance 1.00e-08  match
  cumulative_fve            6.70e-16  tolerance 1.00e-08  match
  eigenfunctions            7.49e-15  tolerance 1.00e-07  match
  fitted_covariance         6.36e-15  tolerance 1.00e-08  match
  scores                    2.18e-15  tolerance 1.00e-06  match
  score_covariances         9.54e-16  tolerance 1.00e-06  match
  formula_scores            3.64e-15  tolerance 1.00e-06  match
  new_scores                1.09e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: one to three points a curve" time="0.0013">
      <system-out>PACE: one to three points a curve: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      7.06e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.42e-15  tolerance 1.00e-08  match
  sigma2                    1.54e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.79e-15  tolerance 1.00e-08  match
  cumulative_fve            1.79e-15  tolerance 1.00e-08  match
  eigenfunctions            1.36e-14  tolerance 1.00e-07  match
  fitted_covariance         1.72e-14  tolerance 1.00e-08  match
  scores                    5.92e-15  tolerance 1.00e-06  match
  score_covariances         4.94e-15  tolerance 1.00e-06  match
  formula_scores            1.60e-14  tolerance 1.00e-06  match
  new_scores                8.07e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: a visit schedule" time="0.0013">
      <system-out>PACE: a visit schedule: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.13e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.71e-15  tolerance 1.00e-08  match
  sigma2                    7.96e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.98e-15  tolerance 1.00e-08  match
  cumulative_fve            8.97e-16  tolerance 1.00e-08  match
  eigenfunctions            2.35e-15  tolerance 1.00e-07  match
  fitted_covariance         4.43e-15  tolerance 1.00e-08  match
  scores                    9.61e-16  tolerance 1.00e-06  match
  score_covariances         1.40e-15  tolerance 1.00e-06  match
  formula_scores            1.52e-15  tolerance 1.00e-06  match
  new_scores                1.47e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: growth, sparsified" time="0.0016">
      <system-out>PACE: growth, sparsified: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.42e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                4.30e-15  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               4.71e-15  tolerance 1.00e-08  match
  cumulative_fve            5.55e-16  tolerance 1.00e-08  match
  eigenfunctions            3.79e-14  tolerance 1.00e-07  match
  fitted_covariance         5.33e-15  tolerance 1.00e-08  match
  scores                    5.90e-09  tolerance 1.00e-06  match
  score_covariances         7.33e-15  tolerance 1.00e-06  match
  formula_scores            2.89e-09  tolerance 1.00e-06  match
  new_scores                3.82e-09  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: ECG, sparsified" time="0.0013">
      <system-out>PACE: ECG, sparsified: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.74e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.12e-14  tolerance 1.00e-08  match
  sigma2                    4.83e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.35e-15  tolerance 1.00e-08  match
  cumulative_fve            1.00e-15  tolerance 1.00e-08  match
  eigenfunctions            4.56e-14  tolerance 1.00e-07  match
  fitted_covariance         8.13e-15  tolerance 1.00e-08  match
  scores                    4.86e-15  tolerance 1.00e-06  match
  score_covariances         2.24e-15  tolerance 1.00e-06  match
  formula_scores            3.12e-15  tolerance 1.00e-06  match
  new_scores                3.13e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: PBC bilirubin" time="0.0016">
      <system-out>PACE: PBC bilirubin: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.63e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                4.28e-15  tolerance 1.00e-08  match
  sigma2                    1.67e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               9.92e-16  tolerance 1.00e-08  match
  cumulative_fve            1.12e-16  tolerance 1.00e-08  match
  eigenfunctions            4.83e-15  tolerance 1.00e-07  match
  fitted_covariance         5.85e-15  tolerance 1.00e-08  match
  scores                    4.90e-15  tolerance 1.00e-06  match
  score_covariances         2.13e-15  tolerance 1.00e-06  match
  formula_scores            1.99e-15  tolerance 1.00e-06  match
  new_scores                2.09e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="bands" name="PACE: pointwise bands" time="0.0013">
      <system-out>PACE: pointwise bands: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  fitted                    5.47e-15  tolerance 1.00e-06  match
  lower                     6.60e-15  tolerance 1.00e-06  match
  upper                     4.65e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="bands" name="PACE: simultaneous bands" time="0.0014">
      <system-out>PACE: simultaneous bands: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  fitted                    5.47e-15  tolerance 1.00e-06  match
  lower                     7.50e-15  tolerance 1.00e-06  match
  upper                     4.12e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: epan kernel" time="0.0020">
      <system-out>PACE: epan kernel: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.47e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.25e-15  tolerance 1.00e-08  match
  sigma2                    1.86e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.60e-15  tolerance 1.00e-08  match
  cumulative_fve            2.23e-16  tolerance 1.00e-08  match
  eigenfunctions            2.88e-14  tolerance 1.00e-07  match
  fitted_covariance         4.62e-15  tolerance 1.00e-08  match
  scores                    4.11e-15  tolerance 1.00e-06  match
  score_covariances         1.71e-15  tolerance 1.00e-06  match
  formula_scores            7.77e-15  tolerance 1.00e-06  match
  new_scores                9.35e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: rect kernel" time="0.0018">
      <system-out>PACE: rect kernel: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.05e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.59e-15  tolerance 1.00e-08  match
  sigma2                    1.64e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               3.37e-15  tolerance 1.00e-08  match
  cumulative_fve            6.71e-16  tolerance 1.00e-08  match
  eigenfunctions            1.04e-13  tolerance 1.00e-07  match
  fitted_covariance         5.40e-15  tolerance 1.00e-08  match
  scores                    2.43e-15  tolerance 1.00e-06  match
  score_covariances         1.17e-15  tolerance 1.00e-06  match
  formula_scores            3.93e-15  tolerance 1.00e-06  match
  new_scores                6.33e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: quar kernel" time="0.0030">
      <system-out>PACE: quar kernel: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.10e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.70e-15  tolerance 1.00e-08  match
  sigma2                    1.42e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.26e-15  tolerance 1.00e-08  match
  cumulative_fve            7.83e-16  tolerance 1.00e-08  match
  eigenfunctions            2.63e-14  tolerance 1.00e-07  match
  fitted_covariance         5.08e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         1.02e-15  tolerance 1.00e-06  match
  formula_scores            3.77e-15  tolerance 1.00e-06  match
  new_scores                5.39e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: gausvar kernel" time="0.0028">
      <system-out>PACE: gausvar kernel: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      5.59e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.24e-15  tolerance 1.00e-08  match
  sigma2                    3.53e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.95e-15  tolerance 1.00e-08  match
  cumulative_fve            8.93e-16  tolerance 1.00e-08  match
  eigenfunctions            8.93e-14  tolerance 1.00e-07  match
  fitted_covariance         5.12e-15  tolerance 1.00e-08  match
  scores                    1.53e-15  tolerance 1.00e-06  match
  score_covariances         1.21e-15  tolerance 1.00e-06  match
  formula_scores            5.10e-15  tolerance 1.00e-06  match
  new_scores                6.46e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: GCV" time="0.0072">
      <system-out>PACE: GCV: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.60e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                8.24e-15  tolerance 1.00e-08  match
  sigma2                    1.11e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.52e-15  tolerance 1.00e-08  match
  cumulative_fve            1.00e-15  tolerance 1.00e-08  match
  eigenfunctions            2.37e-14  tolerance 1.00e-07  match
  fitted_covariance         4.53e-15  tolerance 1.00e-08  match
  scores                    2.25e-15  tolerance 1.00e-06  match
  score_covariances         2.01e-15  tolerance 1.00e-06  match
  formula_scores            4.88e-15  tolerance 1.00e-06  match
  new_scores                4.68e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: GCV, epan kernel" time="0.0081">
      <system-out>PACE: GCV, epan kernel: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.73e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.55e-15  tolerance 1.00e-08  match
  sigma2                    5.75e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.22e-15  tolerance 1.00e-08  match
  cumulative_fve            1.23e-15  tolerance 1.00e-08  match
  eigenfunctions            1.01e-14  tolerance 1.00e-07  match
  fitted_covariance         4.38e-15  tolerance 1.00e-08  match
  scores                    1.62e-15  tolerance 1.00e-06  match
  score_covariances         1.16e-15  tolerance 1.00e-06  match
  formula_scores            5.47e-15  tolerance 1.00e-06  match
  new_scores                5.21e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: GMeanAndGCV" time="0.0055">
      <system-out>PACE: GMeanAndGCV: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      4.91e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.38e-15  tolerance 1.00e-08  match
  sigma2                    6.96e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.25e-15  tolerance 1.00e-08  match
  cumulative_fve            5.61e-16  tolerance 1.00e-08  match
  eigenfunctions            1.13e-14  tolerance 1.00e-07  match
  fitted_covariance         5.76e-15  tolerance 1.00e-08  match
  scores                    5.58e-15  tolerance 1.00e-06  match
  score_covariances         2.25e-15  tolerance 1.00e-06  match
  formula_scores            9.15e-15  tolerance 1.00e-06  match
  new_scores                8.73e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: CV" time="0.0276">
      <system-out>PACE: CV: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.25e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.68e-14  tolerance 1.00e-08  match
  sigma2                    3.68e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.91e-15  tolerance 1.00e-08  match
  cumulative_fve            4.46e-16  tolerance 1.00e-08  match
  eigenfunctions            2.53e-14  tolerance 1.00e-07  match
  fitted_covariance         1.08e-14  tolerance 1.00e-08  match
  scores                    8.91e-15  tolerance 1.00e-06  match
  score_covariances         2.58e-15  tolerance 1.00e-06  match
  formula_scores            1.14e-14  tolerance 1.00e-06  match
  new_scores                8.15e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: CV, one standard error" time="0.0432">
      <system-out>PACE: CV, one standard error: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      7.49e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.51e-14  tolerance 1.00e-08  match
  sigma2                    3.28e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.26e-14  tolerance 1.00e-08  match
  cumulative_fve            2.80e-15  tolerance 1.00e-08  match
  eigenfunctions            6.00e-14  tolerance 1.00e-07  match
  fitted_covariance         1.84e-14  tolerance 1.00e-08  match
  scores                    1.47e-14  tolerance 1.00e-06  match
  score_covariances         5.94e-15  tolerance 1.00e-06  match
  formula_scores            2.00e-14  tolerance 1.00e-06  match
  new_scores                2.96e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: AIC" time="0.0021">
      <system-out>PACE: AIC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            4.65e-16  tolerance 1.00e-08  match
  eigenfunctions            9.93e-15  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         1.02e-15  tolerance 1.00e-06  match
  formula_scores            9.42e-15  tolerance 1.00e-06  match
  new_scores                7.41e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: BIC" time="0.0036">
      <system-out>PACE: BIC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            4.65e-16  tolerance 1.00e-08  match
  eigenfunctions            9.93e-15  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         1.02e-15  tolerance 1.00e-06  match
  formula_scores            9.42e-15  tolerance 1.00e-06  match
  new_scores                7.41e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: fewer kept components" time="0.0011">
      <system-out>PACE: fewer kept components: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            7.77e-16  tolerance 1.00e-08  match
  eigenfunctions            1.36e-14  tolerance 1.00e-07  match
  fitted_covariance         5.99e-15  tolerance 1.00e-08  match
  scores                    1.90e-15  tolerance 1.00e-06  match
  score_covariances         1.03e-15  tolerance 1.00e-06  match
  formula_scores            9.68e-15  tolerance 1.00e-06  match
  new_scores                6.77e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: one component" time="0.0008">
      <system-out>PACE: one component: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.18e-16  tolerance 1.00e-08  match
  cumulative_fve            5.78e-16  tolerance 1.00e-08  match
  eigenfunctions            4.94e-15  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         8.73e-16  tolerance 1.00e-06  match
  formula_scores            9.42e-15  tolerance 1.00e-06  match
  new_scores                6.37e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: FVE thresholds" time="0.0009">
      <system-out>PACE: FVE thresholds: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.46e-16  tolerance 1.00e-08  match
  cumulative_fve            5.00e-16  tolerance 1.00e-08  match
  eigenfunctions            7.98e-15  tolerance 1.00e-07  match
  fitted_covariance         6.62e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         8.73e-16  tolerance 1.00e-06  match
  formula_scores            8.91e-15  tolerance 1.00e-06  match
  new_scores                7.81e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: integration, shrunk" time="0.0017">
      <system-out>PACE: integration, shrunk: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            2.49e-14  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  scores                    3.35e-15  tolerance 1.00e-06  match
  formula_scores            9.42e-15  tolerance 1.00e-06  match
  new_scores                7.41e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: rho by truncation" time="0.0039">
      <system-out>PACE: rho by truncation: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            2.49e-14  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  rho                       1.13e-15  tolerance 1.00e-06  match
  scores                    1.91e-15  tolerance 1.00e-06  match
  score_covariances         1.42e-15  tolerance 1.00e-06  match
  formula_scores            9.74e-15  tolerance 1.00e-06  match
  new_scores                8.13e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: rho by ridge" time="0.0027">
      <system-out>PACE: rho by ridge: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            2.49e-14  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  rho                       0.00e+00  tolerance 1.00e-06  match
  scores                    1.90e-15  tolerance 1.00e-06  match
  score_covariances         1.03e-15  tolerance 1.00e-06  match
  formula_scores            9.62e-15  tolerance 1.00e-06  match
  new_scores                6.21e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: given rho" time="0.0008">
      <system-out>PACE: given rho: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            2.49e-14  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  rho                       0.00e+00  tolerance 1.00e-06  match
  scores                    1.97e-15  tolerance 1.00e-06  match
  score_covariances         1.07e-15  tolerance 1.00e-06  match
  formula_scores            9.69e-15  tolerance 1.00e-06  match
  new_scores                6.94e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: no noise" time="0.0010">
      <system-out>PACE: no noise: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                7.64e-15  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               9.71e-16  tolerance 1.00e-08  match
  cumulative_fve            5.59e-16  tolerance 1.00e-08  match
  eigenfunctions            4.44e-14  tolerance 1.00e-07  match
  fitted_covariance         7.00e-15  tolerance 1.00e-08  match
  scores                    2.64e-14  tolerance 1.00e-06  match
  formula_scores            5.25e-12  tolerance 1.00e-06  match
  new_scores                2.22e-12  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: given mean and noise" time="0.0008">
      <system-out>PACE: given mean and noise: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      0.00e+00  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.99e-15  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.03e-15  tolerance 1.00e-08  match
  cumulative_fve            7.78e-16  tolerance 1.00e-08  match
  eigenfunctions            1.77e-14  tolerance 1.00e-07  match
  fitted_covariance         3.91e-15  tolerance 1.00e-08  match
  scores                    6.13e-15  tolerance 1.00e-06  match
  score_covariances         1.60e-15  tolerance 1.00e-06  match
  formula_scores            1.15e-14  tolerance 1.00e-06  match
  new_scores                1.30e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: given covariance" time="0.0008">
      <system-out>PACE: given covariance: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  covariance                0.00e+00  tolerance 1.00e-08  match
  sigma2                    2.24e-14  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.21e-15  tolerance 1.00e-08  match
  cumulative_fve            2.23e-16  tolerance 1.00e-08  match
  eigenfunctions            8.52e-15  tolerance 1.00e-07  match
  fitted_covariance         5.26e-15  tolerance 1.00e-08  match
  scores                    9.31e-15  tolerance 1.00e-06  match
  score_covariances         1.82e-15  tolerance 1.00e-06  match
  formula_scores            1.07e-14  tolerance 1.00e-06  match
  new_scores                1.77e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: trimmed range" time="0.0007">
      <system-out>PACE: trimmed range: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.72e-13  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.04e-15  tolerance 1.00e-08  match
  sigma2                    1.13e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.42e-16  tolerance 1.00e-08  match
  cumulative_fve            4.45e-16  tolerance 1.00e-08  match
  eigenfunctions            1.22e-14  tolerance 1.00e-07  match
  fitted_covariance         2.14e-15  tolerance 1.00e-08  match
  scores                    1.51e-15  tolerance 1.00e-06  match
  score_covariances         5.62e-16  tolerance 1.00e-06  match
  formula_scores            3.76e-13  tolerance 1.00e-06  match
  new_scores                4.47e-13  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: regressed eigenvalues" time="0.0016">
      <system-out>PACE: regressed eigenvalues: known difference. FPCA fails to pass the raw covariances to its own FitEigenValues. R agrees once that is set aside.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            2.49e-14  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  regressed_eigenvalues     2.57e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         1.02e-15  tolerance 1.00e-06  match
  formula_scores            9.42e-15  tolerance 1.00e-06  match
  new_scores                7.41e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: binned" time="0.0010">
      <system-out>PACE: binned: known difference. new_scores: a curve's covariance is singular, so R's answer for it is rounding noise.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      8.36e-16  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                6.30e-15  tolerance 1.00e-08  match
  sigma2                    2.85e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.06e-15  tolerance 1.00e-08  match
  cumulative_fve            2.24e-16  tolerance 1.00e-08  match
  eigenfunctions            1.78e-14  tolerance 1.00e-07  match
  fitted_covariance         1.12e-14  tolerance 1.00e-08  match
  scores                    3.18e-15  tolerance 1.00e-06  match
  score_covariances         1.33e-15  tolerance 1.00e-06  match
  formula_scores            5.53e-15  tolerance 1.00e-06  match
  new_scores                2.83e-02  tolerance      inf  known difference</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: binned and trimmed" time="0.0008">
      <system-out>PACE: binned and trimmed: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.26e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                3.09e-15  tolerance 1.00e-08  match
  sigma2                    1.73e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.03e-15  tolerance 1.00e-08  match
  cumulative_fve            5.55e-16  tolerance 1.00e-08  match
  eigenfunctions            1.24e-14  tolerance 1.00e-07  match
  fitted_covariance         2.95e-15  tolerance 1.00e-08  match
  scores                    1.89e-15  tolerance 1.00e-06  match
  score_covariances         8.44e-16  tolerance 1.00e-06  match
  formula_scores            3.68e-15  tolerance 1.00e-06  match
  new_scores                5.50e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: options that change no number" time="0.0007">
      <system-out>PACE: options that change no number: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.72e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                9.13e-15  tolerance 1.00e-08  match
  sigma2                    5.62e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               6.68e-16  tolerance 1.00e-08  match
  cumulative_fve            6.66e-16  tolerance 1.00e-08  match
  eigenfunctions            2.49e-14  tolerance 1.00e-07  match
  fitted_covariance         5.89e-15  tolerance 1.00e-08  match
  scores                    1.92e-15  tolerance 1.00e-06  match
  score_covariances         1.02e-15  tolerance 1.00e-06  match
  formula_scores            9.42e-15  tolerance 1.00e-06  match
  new_scores                7.41e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: bandwidth too small" time="0.0000">
      <system-out>PACE: bandwidth too small: both refuse. Python refuses: The covariance bandwidth 0.2 is too small near times (0.074029, 0.074029): too few pairs of observations lie in the window. bw_cov=0.6 would work (userBwCov, in fdapace's names). R refuses: No enough points in local window, please increase bandwidth using userBwCov.
R's answer: live (R 4.2.2, fdapace 0.6.0)</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: too many components" time="0.0000">
      <system-out>PACE: too many components: both refuse. Python refuses: n_components=25, but only 16 components are available for these curves. R refuses: Specified number of components is more than available components.
R's answer: live (R 4.2.2, fdapace 0.6.0)</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: user grid" time="0.0008">
      <system-out>PACE: user grid: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      2.10e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                1.92e-15  tolerance 1.00e-08  match
  sigma2                    2.89e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.12e-15  tolerance 1.00e-08  match
  cumulative_fve            4.45e-16  tolerance 1.00e-08  match
  eigenfunctions            2.71e-15  tolerance 1.00e-07  match
  fitted_covariance         3.03e-15  tolerance 1.00e-08  match
  scores                    1.01e-15  tolerance 1.00e-06  match
  score_covariances         5.38e-16  tolerance 1.00e-06  match
  formula_scores            2.20e-15  tolerance 1.00e-06  match
  new_scores                1.96e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense" time="0.0008">
      <system-out>PACE: dense: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.10e-16  tolerance 1.00e-08  match
  covariance                2.40e-16  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.43e-16  tolerance 1.00e-08  match
  cumulative_fve            0.00e+00  tolerance 1.00e-08  match
  eigenfunctions            7.76e-15  tolerance 1.00e-07  match
  fitted_covariance         2.02e-15  tolerance 1.00e-08  match
  scores                    6.61e-16  tolerance 1.00e-06  match
  formula_scores            7.43e-15  tolerance 1.00e-06  match
  new_scores                8.54e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, smoothed" time="0.0029">
      <system-out>PACE: dense, smoothed: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      3.91e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                2.22e-15  tolerance 1.00e-08  match
  sigma2                    3.79e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.98e-16  tolerance 1.00e-08  match
  cumulative_fve            0.00e+00  tolerance 1.00e-08  match
  eigenfunctions            6.16e-15  tolerance 1.00e-07  match
  fitted_covariance         9.95e-16  tolerance 1.00e-08  match
  scores                    8.35e-16  tolerance 1.00e-06  match
  formula_scores            1.41e-14  tolerance 1.00e-06  match
  new_scores                6.03e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, BIC, no noise" time="0.0017">
      <system-out>PACE: dense, BIC, no noise: known difference. formula_scores: a curve's covariance is singular, so R's answer for it is rounding noise. new_scores: a curve's covariance is singular, so R's answer for it is rounding noise.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.10e-16  tolerance 1.00e-08  match
  covariance                2.34e-16  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.09e-15  tolerance 1.00e-08  match
  cumulative_fve            2.24e-16  tolerance 1.00e-08  match
  eigenfunctions            2.39e-13  tolerance 1.00e-07  match
  fitted_covariance         2.57e-15  tolerance 1.00e-08  match
  scores                    1.09e-14  tolerance 1.00e-06  match
  formula_scores            6.72e-01  tolerance      inf  known difference
  new_scores                7.91e-01  tolerance      inf  known difference</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, AIC" time="0.0011">
      <system-out>PACE: dense, AIC: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      2.10e-16  tolerance 1.00e-08  match
  covariance                2.40e-16  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.43e-16  tolerance 1.00e-08  match
  cumulative_fve            2.22e-16  tolerance 1.00e-08  match
  eigenfunctions            4.17e-13  tolerance 1.00e-07  match
  fitted_covariance         2.02e-15  tolerance 1.00e-08  match
  scores                    2.19e-14  tolerance 1.00e-06  match
  formula_scores            1.53e-14  tolerance 1.00e-06  match
  new_scores                1.55e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense, declared sparse" time="0.0009">
      <system-out>PACE: dense, declared sparse: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      1.69e-15  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                4.37e-15  tolerance 1.00e-08  match
  sigma2                    8.33e-16  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               1.11e-15  tolerance 1.00e-08  match
  cumulative_fve            4.44e-16  tolerance 1.00e-08  match
  eigenfunctions            2.30e-15  tolerance 1.00e-07  match
  fitted_covariance         4.90e-15  tolerance 1.00e-08  match
  formula_scores            2.54e-15  tolerance 1.00e-06  match
  new_scores                1.95e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: dense with gaps" time="0.0006">
      <system-out>PACE: dense with gaps: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      1.97e-16  tolerance 1.00e-08  match
  covariance                3.50e-16  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               5.31e-16  tolerance 1.00e-08  match
  cumulative_fve            3.35e-16  tolerance 1.00e-08  match
  eigenfunctions            7.26e-15  tolerance 1.00e-07  match
  fitted_covariance         9.11e-16  tolerance 1.00e-08  match
  scores                    3.38e-15  tolerance 1.00e-06  match
  score_covariances         4.54e-16  tolerance 1.00e-06  match
  formula_scores            5.59e-15  tolerance 1.00e-06  match
  new_scores                9.25e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: long irregular curves" time="0.0009">
      <system-out>PACE: long irregular curves: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  bw_mean                   0.00e+00  tolerance 1.00e-08  match
  mean                      7.86e-14  tolerance 1.00e-08  match
  bw_cov                    0.00e+00  tolerance 1.00e-08  match
  covariance                5.95e-15  tolerance 1.00e-08  match
  sigma2                    1.87e-15  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.48e-15  tolerance 1.00e-08  match
  cumulative_fve            4.44e-16  tolerance 1.00e-08  match
  eigenfunctions            5.46e-15  tolerance 1.00e-07  match
  fitted_covariance         4.13e-15  tolerance 1.00e-08  match
  scores                    1.36e-15  tolerance 1.00e-06  match
  formula_scores            6.50e-15  tolerance 1.00e-06  match
  new_scores                6.81e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pace" name="PACE: growth, dense" time="0.0009">
      <system-out>PACE: growth, dense: match.
R's answer: live (R 4.2.2, fdapace 0.6.0)
  data_type                 0.00e+00  tolerance 0.00e+00  match
  grid                      0.00e+00  tolerance 1.00e-12  match
  mean                      4.94e-16  tolerance 1.00e-08  match
  covariance                4.75e-16  tolerance 1.00e-08  match
  sigma2                    0.00e+00  tolerance 1.00e-08  match
  n_components              0.00e+00  tolerance 0.00e+00  match
  eigenvalues               2.46e-15  tolerance 1.00e-08  match
  cumulative_fve            7.85e-16  tolerance 1.00e-08  match
  eigenfunctions            2.65e-14  tolerance 1.00e-07  match
  fitted_covariance         4.11e-15  tolerance 1.00e-08  match
  scores                    1.24e-15  tolerance 1.00e-06  match
  formula_scores            4.63e-15  tolerance 1.00e-06  match
  new_scores                6.95e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: logit" time="0.0010">
      <system-out>bayesglm: logit: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               1.39e-18  tolerance 1.00e-08  match
  params                    2.63e-16  tolerance 1.00e-08  match
  prior_sd                  1.96e-18  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.95e-16  tolerance 1.00e-08  match
  linear_predictors         2.28e-16  tolerance 1.00e-08  match
  fittedvalues              2.29e-16  tolerance 1.00e-08  match
  deviance                  1.18e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                7.81e-16  tolerance 1.00e-08  match
  predictions               2.60e-16  tolerance 1.00e-08  match
  prediction_se             6.75e-16  tolerance 1.00e-08  match
  draws                     9.93e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: probit" time="0.0004">
      <system-out>bayesglm: probit: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               1.73e-18  tolerance 1.00e-08  match
  params                    2.61e-16  tolerance 1.00e-08  match
  prior_sd                  1.23e-18  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.71e-16  tolerance 1.00e-08  match
  linear_predictors         2.67e-16  tolerance 1.00e-08  match
  fittedvalues              2.23e-16  tolerance 1.00e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       2.13e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                8.28e-16  tolerance 1.00e-08  match
  predictions               2.54e-16  tolerance 1.00e-08  match
  prediction_se             3.04e-16  tolerance 1.00e-08  match
  draws                     3.92e-14  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: cloglog" time="0.0003">
      <system-out>bayesglm: cloglog: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               1.39e-18  tolerance 1.00e-08  match
  params                    6.05e-16  tolerance 1.00e-08  match
  prior_sd                  3.14e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.11e-16  tolerance 1.00e-08  match
  linear_predictors         5.79e-16  tolerance 1.00e-08  match
  fittedvalues              2.78e-16  tolerance 1.00e-08  match
  deviance                  4.66e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       2.12e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.21e-16  tolerance 1.00e-08  match
  predictions               3.11e-16  tolerance 1.00e-08  match
  prediction_se             6.81e-16  tolerance 1.00e-08  match
  draws                     6.37e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: separation" time="0.0003">
      <system-out>bayesglm: separation: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    3.40e-16  tolerance 1.00e-08  match
  prior_sd                  4.37e-16  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       9.41e-16  tolerance 1.00e-08  match
  linear_predictors         3.46e-16  tolerance 1.00e-08  match
  fittedvalues              2.22e-16  tolerance 1.00e-08  match
  deviance                  6.68e-16  tolerance 1.00e-08  match
  null_deviance             3.46e-16  tolerance 1.00e-08  match
  aic                       1.21e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.91e-15  tolerance 1.00e-08  match
  predictions               2.22e-16  tolerance 1.00e-08  match
  prediction_se             4.51e-16  tolerance 1.00e-08  match
  draws                     3.93e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: constant predictor" time="0.0003">
      <system-out>bayesglm: constant predictor: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    3.22e-15  tolerance 1.00e-08  match
  prior_sd                  3.04e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.76e-16  tolerance 1.00e-08  match
  linear_predictors         4.62e-16  tolerance 1.00e-08  match
  fittedvalues              1.42e-16  tolerance 1.00e-08  match
  deviance                  1.13e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.80e-16  tolerance 1.00e-08  match
  predictions               1.28e-16  tolerance 1.00e-08  match
  prediction_se             6.10e-16  tolerance 1.00e-08  match
  draws                     1.85e-14  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: one class" time="0.0002">
      <system-out>bayesglm: one class: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    5.42e-16  tolerance 1.00e-08  match
  prior_sd                  1.02e-15  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.23e-14  tolerance 1.00e-08  match
  linear_predictors         5.42e-16  tolerance 1.00e-08  match
  fittedvalues              0.00e+00  tolerance 1.00e-08  match
  deviance                  4.86e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.45e-14  tolerance 1.00e-08  match
  predictions               0.00e+00  tolerance 1.00e-08  match
  prediction_se             6.12e-15  tolerance 1.00e-08  match
  draws                     1.13e-14  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: successes and failures" time="0.0010">
      <system-out>bayesglm: successes and failures: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.96e-16  tolerance 1.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.77e-16  tolerance 1.00e-08  match
  linear_predictors         2.44e-16  tolerance 1.00e-08  match
  fittedvalues              2.29e-16  tolerance 1.00e-08  match
  deviance                  6.11e-16  tolerance 1.00e-08  match
  null_deviance             2.19e-16  tolerance 1.00e-08  match
  aic                       1.54e-15  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                5.20e-16  tolerance 1.00e-08  match
  predictions               1.26e-16  tolerance 1.00e-08  match
  prediction_se             6.72e-16  tolerance 1.00e-08  match
  draws                     3.05e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: priors" time="0.0003">
      <system-out>bayesglm: priors: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               9.25e-18  tolerance 1.00e-08  match
  params                    4.11e-16  tolerance 1.00e-08  match
  prior_sd                  2.07e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.16e-17  tolerance 1.00e-08  match
  linear_predictors         5.47e-16  tolerance 1.00e-08  match
  fittedvalues              1.73e-16  tolerance 1.00e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                7.30e-17  tolerance 1.00e-08  match
  predictions               1.70e-16  tolerance 1.00e-08  match
  prediction_se             4.08e-16  tolerance 1.00e-08  match
  draws                     4.78e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: unscaled" time="0.0003">
      <system-out>bayesglm: unscaled: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.62e-16  tolerance 1.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.82e-16  tolerance 1.00e-08  match
  linear_predictors         3.30e-16  tolerance 1.00e-08  match
  fittedvalues              2.26e-16  tolerance 1.00e-08  match
  deviance                  2.33e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       4.25e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                5.38e-16  tolerance 1.00e-08  match
  predictions               1.29e-16  tolerance 1.00e-08  match
  prediction_se             9.59e-17  tolerance 1.00e-08  match
  draws                     5.38e-14  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: least prior scale" time="0.0003">
      <system-out>bayesglm: least prior scale: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    1.07e-16  tolerance 1.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.00e-16  tolerance 1.00e-08  match
  linear_predictors         3.48e-16  tolerance 1.00e-08  match
  fittedvalues              3.97e-16  tolerance 1.00e-08  match
  deviance                  1.17e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.03e-16  tolerance 1.00e-08  match
  predictions               1.96e-16  tolerance 1.00e-08  match
  prediction_se             5.79e-16  tolerance 1.00e-08  match
  draws                     9.55e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: factors and interactions" time="0.0022">
      <system-out>bayesglm: factors and interactions: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               7.55e-16  tolerance 1.00e-08  match
  params                    6.83e-16  tolerance 1.00e-08  match
  prior_sd                  7.83e-16  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.02e-15  tolerance 1.00e-08  match
  linear_predictors         4.94e-16  tolerance 1.00e-08  match
  fittedvalues              2.79e-16  tolerance 1.00e-08  match
  deviance                  1.24e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.78e-15  tolerance 1.00e-08  match
  predictions               2.37e-16  tolerance 1.00e-08  match
  prediction_se             6.63e-16  tolerance 1.00e-08  match
  draws                     1.77e-14  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: all levels kept" time="0.0013">
      <system-out>bayesglm: all levels kept: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               7.55e-16  tolerance 1.00e-08  match
  params                    2.73e-15  tolerance 1.00e-08  match
  prior_sd                  7.72e-16  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       6.44e-16  tolerance 1.00e-08  match
  linear_predictors         5.80e-16  tolerance 1.00e-08  match
  fittedvalues              2.19e-16  tolerance 1.00e-08  match
  deviance                  1.84e-16  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       1.56e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.40e-16  tolerance 1.00e-08  match
  predictions               2.19e-16  tolerance 1.00e-08  match
  prediction_se             2.98e-16  tolerance 1.00e-08  match
  draws                     3.75e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: contrasts, sorted terms" time="0.0011">
      <system-out>bayesglm: contrasts, sorted terms: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               2.22e-17  tolerance 1.00e-08  match
  params                    7.62e-16  tolerance 1.00e-08  match
  prior_sd                  9.41e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       4.52e-16  tolerance 1.00e-08  match
  linear_predictors         9.53e-16  tolerance 1.00e-08  match
  fittedvalues              5.58e-16  tolerance 1.00e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             0.00e+00  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                6.64e-16  tolerance 1.00e-08  match
  predictions               3.89e-16  tolerance 1.00e-08  match
  prediction_se             1.61e-15  tolerance 1.00e-08  match
  draws                     6.25e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gaussian, weighted" time="0.0006">
      <system-out>bayesglm: Gaussian, weighted: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               1.14e-16  tolerance 1.00e-08  match
  params                    2.26e-16  tolerance 1.00e-08  match
  prior_sd                  1.61e-16  tolerance 1.00e-08  match
  dispersion                3.40e-16  tolerance 1.00e-08  match
  scale                     1.64e-16  tolerance 1.00e-08  match
  bse                       1.96e-16  tolerance 1.00e-08  match
  linear_predictors         3.15e-16  tolerance 1.00e-08  match
  fittedvalues              3.15e-16  tolerance 1.00e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             1.98e-16  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.47e-16  tolerance 1.00e-08  match
  predictions               1.64e-16  tolerance 1.00e-08  match
  prediction_se             3.05e-16  tolerance 1.00e-08  match
  draws                     6.40e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gaussian, no intercept, subset" time="0.0009">
      <system-out>bayesglm: Gaussian, no intercept, subset: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    3.71e-16  tolerance 1.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                2.99e-16  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.06e-16  tolerance 1.00e-08  match
  linear_predictors         3.71e-16  tolerance 1.00e-08  match
  fittedvalues              3.71e-16  tolerance 1.00e-08  match
  deviance                  1.16e-16  tolerance 1.00e-08  match
  null_deviance             2.17e-16  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                3.74e-16  tolerance 1.00e-08  match
  predictions               3.71e-16  tolerance 1.00e-08  match
  prediction_se             1.10e-16  tolerance 1.00e-08  match
  draws                     1.77e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Poisson, offsets" time="0.0003">
      <system-out>bayesglm: Poisson, offsets: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    7.95e-16  tolerance 1.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       2.07e-16  tolerance 1.00e-08  match
  linear_predictors         1.04e-15  tolerance 1.00e-08  match
  fittedvalues              1.81e-15  tolerance 1.00e-08  match
  deviance                  1.73e-16  tolerance 1.00e-08  match
  null_deviance             1.54e-16  tolerance 1.00e-08  match
  aic                       3.04e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.88e-16  tolerance 1.00e-08  match
  predictions               1.41e-15  tolerance 1.00e-08  match
  prediction_se             1.25e-15  tolerance 1.00e-08  match
  draws                     2.62e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gamma" time="0.0003">
      <system-out>bayesglm: Gamma: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               1.39e-18  tolerance 1.00e-08  match
  params                    2.05e-16  tolerance 1.00e-08  match
  prior_sd                  1.56e-17  tolerance 1.00e-08  match
  dispersion                1.29e-16  tolerance 1.00e-08  match
  scale                     1.17e-15  tolerance 1.00e-08  match
  bse                       1.47e-15  tolerance 1.00e-08  match
  linear_predictors         4.52e-16  tolerance 1.00e-08  match
  fittedvalues              6.33e-16  tolerance 1.00e-08  match
  deviance                  2.62e-16  tolerance 1.00e-08  match
  null_deviance             3.63e-16  tolerance 1.00e-08  match
  aic                       4.03e-16  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.57e-15  tolerance 1.00e-08  match
  predictions               6.09e-16  tolerance 1.00e-08  match
  prediction_se             2.62e-15  tolerance 1.00e-08  match
  draws                     1.20e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: Gamma, log link, start" time="0.0002">
      <system-out>bayesglm: Gamma, log link, start: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    4.21e-16  tolerance 1.00e-08  match
  prior_sd                  0.00e+00  tolerance 1.00e-08  match
  dispersion                5.30e-16  tolerance 1.00e-08  match
  scale                     1.32e-16  tolerance 1.00e-08  match
  bse                       1.17e-16  tolerance 1.00e-08  match
  linear_predictors         3.67e-16  tolerance 1.00e-08  match
  fittedvalues              1.66e-16  tolerance 1.00e-08  match
  deviance                  3.94e-16  tolerance 1.00e-08  match
  null_deviance             3.63e-16  tolerance 1.00e-08  match
  aic                       1.25e-15  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.47e-16  tolerance 1.00e-08  match
  predictions               2.02e-16  tolerance 1.00e-08  match
  prediction_se             2.48e-16  tolerance 1.00e-08  match
  draws                     1.79e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: starting predictor" time="0.0002">
      <system-out>bayesglm: starting predictor: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    6.60e-16  tolerance 1.00e-08  match
  prior_sd                  1.57e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       3.08e-16  tolerance 1.00e-08  match
  linear_predictors         7.70e-16  tolerance 1.00e-08  match
  fittedvalues              6.47e-16  tolerance 1.00e-08  match
  deviance                  1.45e-16  tolerance 1.00e-08  match
  null_deviance             2.01e-16  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                5.71e-16  tolerance 1.00e-08  match
  predictions               3.43e-16  tolerance 1.00e-08  match
  prediction_se             8.55e-16  tolerance 1.00e-08  match
  draws                     5.24e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: starting means, stopped early" time="0.0002">
      <system-out>bayesglm: starting means, stopped early: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    4.76e-16  tolerance 1.00e-08  match
  prior_sd                  1.57e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       1.24e-16  tolerance 1.00e-08  match
  linear_predictors         4.86e-16  tolerance 1.00e-08  match
  fittedvalues              6.77e-16  tolerance 1.00e-08  match
  deviance                  0.00e+00  tolerance 1.00e-08  match
  null_deviance             2.01e-16  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                1.73e-16  tolerance 1.00e-08  match
  predictions               5.66e-16  tolerance 1.00e-08  match
  prediction_se             4.23e-16  tolerance 1.00e-08  match
  draws                     2.62e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: missing values, an unused level" time="0.0007">
      <system-out>bayesglm: missing values, an unused level: match.
R's answer: live (R 4.2.2, arm 1.13-1)
  names                     0.00e+00  tolerance 0.00e+00  match
  prior_scale               0.00e+00  tolerance 1.00e-08  match
  params                    5.36e-16  tolerance 1.00e-08  match
  prior_sd                  3.14e-17  tolerance 1.00e-08  match
  dispersion                0.00e+00  tolerance 1.00e-08  match
  scale                     0.00e+00  tolerance 1.00e-08  match
  bse                       4.44e-17  tolerance 1.00e-08  match
  linear_predictors         3.21e-16  tolerance 1.00e-08  match
  fittedvalues              2.26e-16  tolerance 1.00e-08  match
  deviance                  1.29e-16  tolerance 1.00e-08  match
  null_deviance             2.00e-16  tolerance 1.00e-08  match
  aic                       0.00e+00  tolerance 1.00e-08  match
  df_resid                  0.00e+00  tolerance 0.00e+00  match
  converged                 0.00e+00  tolerance 0.00e+00  match
  iterations                0.00e+00  tolerance 0.00e+00  match
  covariance                2.66e-17  tolerance 1.00e-08  match
  draws                     7.56e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="bayesglm" name="bayesglm: wrong prior length" time="0.0000">
      <system-out>bayesglm: wrong prior length: both refuse. Python refuses: prior_scale has 3 entries; expected 1, or 2 (one per coefficient). The intercept does not count: it has prior_scale_for_intercept. R refuses: invalid length for prior.scale
R's answer: live (R 4.2.2, arm 1.13-1)</system-out>
    </testcase>
    <testcase classname="classifier" name="logit, 2 classes" time="0.0000">
      <system-out>logit, 2 classes: match.
R's answer: live (R 4.2.2)
  probabilities             2.22e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="lda, 2 classes" time="0.0001">
      <system-out>lda, 2 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2)
  probabilities             3.77e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="qda, 2 classes" time="0.0001">
      <system-out>qda, 2 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2)
  probabilities             8.88e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="naive_bayes, 2 classes" time="0.0000">
      <system-out>naive_bayes, 2 classes: match.
R's answer: live (R 4.2.2, e1071 1.7-13)
  probabilities             6.66e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="rf, 2 classes" time="0.0791">
      <system-out>rf, 2 classes: match.
R's answer: live (R 4.2.2, randomForest 4.7-1.1)
  bias                      2.09e-01  tolerance 5.00e-01  match
  spread                    1.60e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm, 2 classes" time="0.0113">
      <system-out>gbm, 2 classes: match.
R's answer: live (R 4.2.2, gbm 2.1.8.1)
  bias                      2.27e-01  tolerance 5.00e-01  match
  spread                    4.04e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm without subsampling, 2 classes" time="0.0007">
      <system-out>gbm without subsampling, 2 classes: match.
R's answer: live (R 4.2.2, gbm 2.1.8.1)
  probabilities             1.32e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="logit, 3 classes" time="0.0001">
      <system-out>logit, 3 classes: match.
R's answer: live (R 4.2.2)
  probabilities             6.66e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="lda, 3 classes" time="0.0001">
      <system-out>lda, 3 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2)
  probabilities             9.44e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="qda, 3 classes" time="0.0001">
      <system-out>qda, 3 classes: match.
R's answer: live (R 4.2.2, MASS 7.3-58.2)
  probabilities             1.17e-15  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="naive_bayes, 3 classes" time="0.0000">
      <system-out>naive_bayes, 3 classes: match.
R's answer: live (R 4.2.2, e1071 1.7-13)
  probabilities             6.38e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="classifier" name="rf, 3 classes" time="0.1301">
      <system-out>rf, 3 classes: match.
R's answer: live (R 4.2.2, randomForest 4.7-1.1)
  bias                      1.79e-01  tolerance 5.00e-01  match
  spread                    2.95e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm, 3 classes" time="0.0282">
      <system-out>gbm, 3 classes: match.
R's answer: live (R 4.2.2, gbm 2.1.8.1)
  bias                      2.03e-01  tolerance 5.00e-01  match
  spread                    1.87e-02  tolerance 2.00e-01  match</system-out>
    </testcase>
    <testcase classname="classifier" name="gbm without subsampling, 3 classes" time="0.0018">
      <system-out>gbm without subsampling, 3 classes: match.
R's answer: live (R 4.2.2, gbm 2.1.8.1)
  probabilities             2.22e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: scenario 1" time="0.0300">
      <system-out>bagged: scenario 1: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13)
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda mean                  4.46e-14  tolerance 1.00e-06  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            0.00e+00  tolerance 1.00e-06  match
  lda bayesian_train        2.41e-14  tolerance 1.00e-06  match
  lda bayesian_oob          6.62e-14  tolerance 1.00e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit mean                2.69e-14  tolerance 1.00e-06  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.00e-06  match
  logit bayesian_train      2.73e-14  tolerance 1.00e-06  match
  logit bayesian_oob        7.42e-14  tolerance 1.00e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda mean                  1.52e-13  tolerance 1.00e-06  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            2.22e-16  tolerance 1.00e-06  match
  qda bayesian_train        8.87e-14  tolerance 1.00e-06  match
  qda bayesian_oob          9.15e-14  tolerance 1.00e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes mean          6.15e-14  tolerance 1.00e-06  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    2.22e-16  tolerance 1.00e-06  match
  naive_bayes bayesian_train  3.36e-14  tolerance 1.00e-06  match
  naive_bayes bayesian_oob  3.89e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: ECG, sparsified" time="0.0306">
      <system-out>bagged: ECG, sparsified: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13)
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda mean                  1.39e-15  tolerance 1.00e-06  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            0.00e+00  tolerance 1.00e-06  match
  lda bayesian_train        1.83e-15  tolerance 1.00e-06  match
  lda bayesian_oob          1.55e-15  tolerance 1.00e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit mean                1.44e-15  tolerance 1.00e-06  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.00e-06  match
  logit bayesian_train      1.67e-15  tolerance 1.00e-06  match
  logit bayesian_oob        2.16e-15  tolerance 1.00e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda mean                  1.78e-15  tolerance 1.00e-06  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            0.00e+00  tolerance 1.00e-06  match
  qda bayesian_train        2.19e-15  tolerance 1.00e-06  match
  qda bayesian_oob          1.22e-15  tolerance 1.00e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes mean          5.77e-15  tolerance 1.00e-06  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    0.00e+00  tolerance 1.00e-06  match
  naive_bayes bayesian_train  6.77e-15  tolerance 1.00e-06  match
  naive_bayes bayesian_oob  4.66e-15  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: PBC bilirubin" time="0.0342">
      <system-out>bagged: PBC bilirubin: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13)
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda mean                  3.20e-12  tolerance 1.00e-06  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            1.11e-16  tolerance 1.00e-06  match
  lda bayesian_train        4.33e-12  tolerance 1.00e-06  match
  lda bayesian_oob          2.69e-12  tolerance 1.00e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit mean                1.57e-12  tolerance 1.00e-06  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.00e-06  match
  logit bayesian_train      1.67e-12  tolerance 1.00e-06  match
  logit bayesian_oob        1.34e-12  tolerance 1.00e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda mean                  4.39e-12  tolerance 1.00e-06  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            2.22e-16  tolerance 1.00e-06  match
  qda bayesian_train        5.30e-12  tolerance 1.00e-06  match
  qda bayesian_oob          2.09e-12  tolerance 1.00e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes mean          5.34e-12  tolerance 1.00e-06  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    0.00e+00  tolerance 1.00e-06  match
  naive_bayes bayesian_train  2.08e-12  tolerance 1.00e-06  match
  naive_bayes bayesian_oob  1.96e-12  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="pipeline" name="bagged: three classes" time="0.0349">
      <system-out>bagged: three classes: match.
R's answer: live (R 4.2.2, fdapace 0.6.0, arm 1.13-1, MASS 7.3-58.2, e1071 1.7-13)
  n_components              0.00e+00  tolerance 0.00e+00  match
  lda oob_errors            0.00e+00  tolerance 1.00e-06  match
  lda mean                  1.78e-14  tolerance 1.00e-06  match
  lda majority              0.00e+00  tolerance 1.00e-06  match
  lda oob_weight            0.00e+00  tolerance 1.00e-06  match
  lda bayesian_train        2.05e-14  tolerance 1.00e-06  match
  lda bayesian_oob          1.55e-14  tolerance 1.00e-06  match
  logit oob_errors          0.00e+00  tolerance 1.00e-06  match
  logit mean                4.57e-10  tolerance 1.00e-06  match
  logit majority            0.00e+00  tolerance 1.00e-06  match
  logit oob_weight          1.11e-16  tolerance 1.00e-06  match
  logit bayesian_train      3.03e-10  tolerance 1.00e-06  match
  logit bayesian_oob        3.55e-10  tolerance 1.00e-06  match
  qda oob_errors            0.00e+00  tolerance 1.00e-06  match
  qda mean                  1.65e-13  tolerance 1.00e-06  match
  qda majority              0.00e+00  tolerance 1.00e-06  match
  qda oob_weight            2.22e-16  tolerance 1.00e-06  match
  qda bayesian_train        6.05e-14  tolerance 1.00e-06  match
  qda bayesian_oob          1.09e-13  tolerance 1.00e-06  match
  naive_bayes oob_errors    0.00e+00  tolerance 1.00e-06  match
  naive_bayes mean          3.41e-14  tolerance 1.00e-06  match
  naive_bayes majority      0.00e+00  tolerance 1.00e-06  match
  naive_bayes oob_weight    2.22e-16  tolerance 1.00e-06  match
  naive_bayes bayesian_train  7.74e-14  tolerance 1.00e-06  match
  naive_bayes bayesian_oob  4.22e-14  tolerance 1.00e-06  match</system-out>
    </testcase>
    <testcase classname="likelihood" name="likelihood: a Gaussian mixed model" time="0.0000">
      <system-out>likelihood: a Gaussian mixed model: match.
R's answer: live (R 4.2.2, nlme 3.1-162)
  by_curve                  6.12e-15  tolerance 1.00e-08  match
  log_likelihood            2.80e-16  tolerance 1.00e-08  match</system-out>
    </testcase>
    <testcase classname="random" name="set.seed, sample, runif, rnorm" time="0.0009">
      <system-out>set.seed, sample, runif, rnorm: match.
R's answer: live (R 4.2.2)
  permutation               0.00e+00  tolerance 0.00e+00  match
  bootstrap                 0.00e+00  tolerance 0.00e+00  match
  uniform                   0.00e+00  tolerance 1.00e-12  match
  normal                    5.22e-16  tolerance 1.00e-12  match</system-out>
    </testcase>
  </testsuite>
</testsuites>
