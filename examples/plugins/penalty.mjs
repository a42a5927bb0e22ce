// In the manner of Akaike's criterion: each nonzero popularity costs twice the variance of an entry of A.
function value({ supports, density }) {
  const popularities = Array.from(supports).reduce((sum, size) => sum + size, 0);
  // A popularity enters both triangles of the matrix.
  return 2 * popularities * 2 * density * (1 - density);
}

export const penalties = [{ name: 'akaike', value }];
