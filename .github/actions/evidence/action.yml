name: evidence
description: Show the summary of `verify` on the run's page, and upload all that it found.

inputs:
  name:
    description: The name of the artifact
    required: true

runs:
  using: composite
  steps:
    - if: ${{ !cancelled() }}
      shell: bash
      run: |
        if [[ -f verification/summary.md ]]; then
          cat verification/summary.md
        else
          echo "# Verification did not run"
          echo "The log of the failed step says why."
        fi >>"$GITHUB_STEP_SUMMARY"
    - if: ${{ !cancelled() }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.name }}
        path: |
          verification/
          logs/
