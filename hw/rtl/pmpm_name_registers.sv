// The elements that name[...] conditions call: node arguments and `for` variables.

module pmpm_name_registers #(
    parameter int Registers = pmpm_isa_pkg::NameRegisters,
    parameter int SlotBits  = 12
) (
    input logic clk_i,
    input logic rst_ni,

    // Writes count_i consecutive registers. A name is a valid bit over a slot.
    input logic                                        write_i,
    input logic [  pmpm_isa_pkg::NameRegisterBits-1:0] first_i,
    input logic [                                 2:0] count_i,
    input logic [pmpm_pkg::BindWidth*(SlotBits+1)-1:0] names_i,

    input  logic [pmpm_isa_pkg::NameRegisterBits-1:0] read_i,
    output logic                                      valid_o,
    output logic [                      SlotBits-1:0] slot_o
);
  localparam int NameBits = SlotBits + 1;
  localparam int IndexBits = Registers > 1 ? $clog2(Registers) : 1;

  logic [NameBits-1:0] names[Registers];

  genvar r;
  for (r = 0; r < Registers; r++) begin : g_registers
    logic [NameBits-1:0] name_q;

    always_ff @(posedge clk_i) begin
      if (write_i) begin
        for (int i = 0; i < pmpm_pkg::BindWidth; i++) begin
          if (3'(i) < count_i && 32'(first_i) + i == r) name_q <= names_i[i*NameBits+:NameBits];
        end
      end
      if (!rst_ni) name_q <= '0;
    end

    assign names[r] = name_q;
  end

  assign {valid_o, slot_o} = 32'(read_i) < Registers ? names[IndexBits'(read_i)] : '0;
endmodule
