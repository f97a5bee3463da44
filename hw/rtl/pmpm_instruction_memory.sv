// The program, and one spare word above it for commands that the host broadcasts itself.
// It is written a slice at a time and read through a register, as a block RAM is.

module pmpm_instruction_memory #(
    parameter  int Words       = pmpm_isa_pkg::ProgramWords + 1,
    localparam int AddressBits = $clog2(Words)
) (
    input logic clk_i,

    input logic                                    write_i,
    input logic [                 AddressBits-1:0] write_address_i,
    input logic [$clog2(pmpm_isa_pkg::Slices)-1:0] write_slice_i,
    input logic [     pmpm_isa_pkg::SliceBits-1:0] write_data_i,

    input  logic [           AddressBits-1:0] fetch_address_i,
    output logic [pmpm_isa_pkg::WordBits-1:0] word_o
);
  genvar s;
  for (s = 0; s < pmpm_isa_pkg::Slices; s++) begin : g_slices
    localparam int Low = s * pmpm_isa_pkg::SliceBits;
    localparam int Rest = pmpm_isa_pkg::WordBits - Low;
    localparam int Width = Rest < pmpm_isa_pkg::SliceBits ? Rest : pmpm_isa_pkg::SliceBits;

    (* no_rw_check *) logic [Width-1:0] memory[Words];
    logic [Width-1:0] fetched_q;

    always_ff @(posedge clk_i) begin
      if (write_i && write_slice_i == s) memory[write_address_i] <= write_data_i[Width-1:0];
      fetched_q <= memory[fetch_address_i];
    end

    assign word_o[Low+:Width] = fetched_q;
  end
endmodule
