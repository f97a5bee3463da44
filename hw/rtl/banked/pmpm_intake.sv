// The first clock of a plan. It takes the command into registers for the planner and the banks, and
// notices the plainest ways of being futile: to need a marker that nothing bears, or a type that no
// link has. The word comes late in that clock, so there is time for no more.

module pmpm_intake #(
    parameter int SlotBits    = 22,
    parameter int LinkMarkers = 1,
    parameter int Markers     = pmpm_isa_pkg::Markers,
    parameter int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter int Groups      = pmpm_banked_pkg::TypeGroups
) (
    input logic clk_i,
    input logic rst_ni,
    input logic plan_i,

    input pmpm_isa_pkg::command_t command_i,
    input logic [LinkTypes-1:0]   link_types_i,
    input logic                   audible_i,
    input logic                   to_nodes_i,
    input logic                   to_links_i,
    input logic                   select_i,
    input logic                   reads_out_i,
    input logic                   named_i,
    input logic [ SlotBits-1:0]   name_i,

    input  logic [Markers-1:0] in_use_i,
    input  logic [ Groups-1:0] loaded_groups_i,
    output logic               futile_o,

    output pmpm_isa_pkg::command_t command_o,
    output logic [LinkTypes-1:0]   link_types_o,
    output logic [   Groups-1:0]   groups_o,
    output logic                   any_type_o,
    output logic                   to_nodes_o,
    output logic                   to_links_o,
    output logic                   select_o,
    output logic                   reads_out_o,
    output logic                   named_o,
    output logic [ SlotBits-1:0]   name_o
);
  logic [Groups-1:0] groups;
  logic self_lacks, end_lacks, has_no_type, moves_ends, needs_link_row;

  assign groups = {link_types_i[LinkTypes-1:Groups-1] != '0, link_types_i[Groups-2:0]};
  assign self_lacks = (Markers'(command_i.self_on) & ~in_use_i) != '0;
  assign end_lacks = (Markers'(command_i.tail_on | command_i.head_on) & ~in_use_i) != '0;
  assign has_no_type = (groups & loaded_groups_i) == '0;
  assign futile_o = self_lacks || (!to_nodes_i && (end_lacks || has_no_type));

  // A link without a row has neither a name nor markers, and can act only on its ends.
  assign moves_ends = (command_i.tail_set | command_i.tail_clear | command_i.head_set | command_i.head_clear) != '0 ||
      (command_i.up_lanes | command_i.down_lanes) != '0;
  assign needs_link_row = named_i || (command_i.self_on | command_i.self_any_on) != '0 || !(moves_ends || select_i);

  always_ff @(posedge clk_i) begin
    if (plan_i) begin
      command_o    <= command_i;
      link_types_o <= link_types_i;
      groups_o     <= groups;
      any_type_o   <= link_types_i == '1;
      to_nodes_o   <= audible_i && to_nodes_i;
      to_links_o   <= audible_i && to_links_i && !has_no_type && (LinkMarkers != 0 || !needs_link_row);
      select_o     <= select_i;
      reads_out_o  <= reads_out_i;
      named_o      <= named_i;
      name_o       <= name_i;
    end
    if (!rst_ni) select_o <= 1'b0;
  end
endmodule
