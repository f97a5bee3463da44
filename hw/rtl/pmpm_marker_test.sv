// Whether an element's markers meet one set of conditions.
//
// A module and not a function: Verilator numbers the temporaries of each call, which would stop it
// from sharing one bank's code among all banks.

module pmpm_marker_test #(
    parameter  int Markers = pmpm_isa_pkg::Markers,
    localparam int Width   = pmpm_isa_pkg::Markers
) (
    input  logic [Width-1:0] markers_i,
    input  logic [Width-1:0] on_i,
    input  logic [Width-1:0] off_i,
    input  logic [Width-1:0] any_on_i,
    input  logic [Width-1:0] any_off_i,
    output logic             passes_o
);
  localparam logic [Width-1:0] Fitted = {Width{1'b1}} >> (Width - Markers);

  assign passes_o = ((on_i & ~markers_i & Fitted) | (off_i & markers_i)) == '0 &&
      ((any_on_i & Fitted) == '0 || (any_on_i & markers_i) != '0) &&
      ((any_off_i & Fitted) == '0 || (any_off_i & ~markers_i & Fitted) != '0);
endmodule
