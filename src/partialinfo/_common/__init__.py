"""What every part uses: errors, arrays, quadrature, tables, drawing and wording."""
